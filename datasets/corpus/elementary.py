"""Problems whose functions are built from exp, ln, powers and circular functions."""

from algebra import atan, cos, exp, log1p, power, sin, sqrt
from problem import Function, Problem, closed

# For each kind: name, formula, function, points.
KINDS: dict[str, list[tuple[str, str, Function, str]]] = {
    "branch-cut": [
        ("gregory", "x/ln(1+x)", lambda x: x / log1p(x), "2 15"),
        (
            "nested-root",
            "sqrt((1 + sqrt(1+x))/2)",
            lambda x: sqrt((1 + sqrt(1 + x)) / 2),
            "3 30",
        ),
        ("log-log", "ln(1 + ln(1+x))/x", lambda x: log1p(log1p(x)) / x, "1 8"),
        ("compound-interest", "(1+x)^(1/x)/e", lambda x: exp(log1p(x) / x - 1), "2 12"),
        ("root-of-log", "sqrt(1 + ln(1+2x))", lambda x: sqrt(1 + log1p(2 * x)), "1 6"),
        (
            "three-roots",
            "(1+x)^(1/3) + (1+3x)^(-1/2) + (1+x/4)^(3/4)",
            lambda x: (
                power(1 + x, "1/3") + power(1 + 3 * x, "-1/2") + power(1 + x / 4, "3/4")
            ),
            "1 5",
        ),
        (
            "log-product",
            "ln(1+x) ln(1+3x)/x^2",
            lambda x: log1p(x) * log1p(3 * x) / (x * x),
            "1 4",
        ),
    ],
    "logarithmic": [
        (
            "power-times-log",
            "(1-x)^(-5/4) (1 - ln(1-x))",
            lambda x: power(1 - x, "-5/4") * (1 - log1p(-x)),
            "0.7 0.95",
        ),
        (
            "log-to-a-third",
            "(-ln(1-x)/x)^(1/3)/(1-x)",
            lambda x: power(-log1p(-x) / x, "1/3") / (1 - x),
            "0.8 0.97",
        ),
        ("inverse-log", "1/(1 - ln(1-x))", lambda x: 1 / (1 - log1p(-x)), "0.8 0.98"),
        (
            "mixing-entropy",
            "exp(x) + (1-x) ln(1-x)",
            lambda x: exp(x) + (1 - x) * log1p(-x),
            "0.9 -3",
        ),
        (
            "log-squared",
            "ln(1-x)^2/x^2 + cos x",
            lambda x: log1p(-x) * log1p(-x) / (x * x) + cos(x),
            "0.6 0.9",
        ),
    ],
    "confluent": [
        (
            "correction-to-scaling",
            "(1-x)^(-5/4) + (1-x)^(-3/4)/2 + exp(-x)",
            lambda x: power(1 - x, "-5/4") + power(1 - x, "-3/4") / 2 + exp(-x),
            "0.7 0.96",
        ),
        (
            "antiferromagnet",
            "(1-3x)^(-7/6) exp(x) + (1+3x)^(7/8)",
            lambda x: power(1 - 3 * x, "-7/6") * exp(x) + power(1 + 3 * x, "7/8"),
            "0.2 0.31",
        ),
        (
            "crossover",
            "(1-x)^(-1) ((1 + sqrt(1-x))/2)^(1/3)",
            lambda x: power((1 + sqrt(1 - x)) / 2, "1/3") / (1 - x),
            "0.9 -6",
        ),
        (
            "close-pair",
            "(1-x)^(-1/2) + (1-0.9x)^(-3/2) + sin x",
            lambda x: power(1 - x, "-1/2") + power(1 - 9 * x / 10, "-3/2") + sin(x),
            "0.6 0.93",
        ),
        (
            "weak-cusp",
            "1/(2-x) + (1-x)^(11/10)/10",
            lambda x: 1 / (2 - x) + power(1 - x, "11/10") / 10,
            "0.8 0.99",
        ),
        (
            "exp-of-root",
            "exp(1 - sqrt(1-2x))/(1+x)",
            lambda x: exp(1 - sqrt(1 - 2 * x)) / (1 + x),
            "0.3 0.48",
        ),
    ],
    "complex-pair": [
        (
            "legendre",
            "(1 - x + x^2)^(-1/2)",
            lambda x: power(1 - x + x * x, "-1/2"),
            "0.9 3",
        ),
        ("log-quadratic", "1 + ln(1 + x + x^2)", lambda x: 1 + log1p(x + x * x), "1 4"),
        (
            "pair-and-pole",
            "(1 + x + 2x^2)^(1/3) + 1/(1-x/2)",
            lambda x: power(1 + x + 2 * x * x, "1/3") + 1 / (1 - x / 2),
            "0.6 1.5",
        ),
        (
            "shifted-arctan",
            "exp(atan(x/(1+x)))",
            lambda x: exp(atan(x / (1 + x))),
            "1 5",
        ),
        (
            "soft-plus",
            "1 + ln((1 + exp(x))/2)",
            lambda x: 1 + log1p((exp(x) - 1) / 2),
            "2.5 7",
        ),
        (
            "avoided-crossing",
            "sqrt(1 - 1.6x + x^2) + ln(1+x)",
            lambda x: sqrt(1 - 8 * x / 5 + x * x) + log1p(x),
            "0.6 1.5",
        ),
        (
            "transfer-matrix",
            "(exp(x) + sqrt(exp(2x) + 3))/3",
            lambda x: (exp(x) + 2 * sqrt((exp(2 * x) + 3) / 4)) / 3,
            "1 3",
        ),
    ],
    "zero-terms": [
        ("arctan", "atan x", atan, "1 4"),
        ("log-cosh", "ln cosh x", lambda x: log1p((exp(x) + exp(-x)) / 2 - 1), "1.2 3"),
        (
            "gudermann",
            "2 atan(tanh(x/2))",
            lambda x: 2 * atan((exp(x) - 1) / (exp(x) + 1)),
            "1 3",
        ),
        (
            "cubic-gaps",
            "(1+x^3)^(1/2) + ln(1+x^3)",
            lambda x: sqrt(1 + x * x * x) + log1p(x * x * x),
            "0.8 1.3",
        ),
        (
            "late-start",
            "x^2 ln(1+x)/(1 + sqrt(1+x))",
            lambda x: x * x * log1p(x) / (1 + sqrt(1 + x)),
            "0.9 4",
        ),
        (
            "einstein-solid",
            "x^2 exp(x)/(exp(x) - 1)^2",
            lambda x: x * x * exp(x) / ((exp(x) - 1) * (exp(x) - 1)),
            "3 7",
        ),
        ("planck", "x/(exp(x) - 1)", lambda x: x / (exp(x) - 1), "4 -10"),
    ],
    "entire": [
        ("bell", "exp(exp(x) - 1)", lambda x: exp(exp(x) - 1), "1.5 -2"),
        (
            "damped-wave",
            "exp(-x) cos 2x + 1",
            lambda x: exp(-x) * cos(2 * x) + 1,
            "1 2.5",
        ),
        ("exp-sine", "exp(sin x)", lambda x: exp(sin(x)), "1 2.5"),
        (
            "three-decays",
            "exp(-x) + exp(-x/3) + exp(-x^2/4)",
            lambda x: exp(-x) + exp(-x / 3) + exp(-x * x / 4),
            "1.5 4",
        ),
        ("gompertz", "exp(1 - exp(x)) + x", lambda x: exp(1 - exp(x)) + x, "1 2"),
    ],
    "meromorphic": [
        ("zigzag", "sec x + tan x", lambda x: (1 + sin(x)) / cos(x), "1.4 -1"),
        (
            "schottky",
            "1/(1 + exp(-x) + 2 exp(-3x))",
            lambda x: 1 / (1 + exp(-x) + 2 * exp(-3 * x)),
            "0.8 3",
        ),
        (
            "derangements",
            "exp(-x)/(1-x) + 1/(2+x)",
            lambda x: exp(-x) / (1 - x) + 1 / (2 + x),
            "0.9 2",
        ),
        (
            "renewal",
            "1/(2 - exp(x) + x/3)",
            lambda x: 1 / (2 - exp(x) + x / 3),
            "0.7 -2",
        ),
    ],
    "essential": [
        (
            "laguerre",
            "exp(-x/(1+x))/(1+x)",
            lambda x: exp(-x / (1 + x)) / (1 + x),
            "2 10",
        ),
        (
            "stretched",
            "exp((1-x)^(-1/2) - 1)",
            lambda x: exp(power(1 - x, "-1/2") - 1),
            "0.7 0.93",
        ),
        (
            "vogel",
            "exp(x/(1-x)) + sqrt(1+x)",
            lambda x: exp(x / (1 - x)) + sqrt(1 + x),
            "0.5 0.8",
        ),
        ("self-power", "(1+x)^x", lambda x: exp(x * log1p(x)), "1 3"),
    ],
    "irregular-signs": [
        (
            "log-periodic",
            "2 + cos(3 ln(1+x))",
            lambda x: 2 + cos(3 * log1p(x)),
            "0.8 3",
        ),
        (
            "two-pairs",
            "sqrt(1 + x + x^2) + (1 - x/2 + x^2/2)^(-1/3)",
            lambda x: sqrt(1 + x + x * x) + power(1 - x / 2 + x * x / 2, "-1/3"),
            "0.8 2",
        ),
        (
            "root-of-sine",
            "sqrt(1 + x + sin(2x)/2)",
            lambda x: sqrt(1 + x + sin(2 * x) / 2),
            "0.6 2",
        ),
        (
            "masked-pole",
            "cos 3x + 2/(1-x/2)^(1/2)",
            lambda x: cos(3 * x) + 2 * power(1 - x / 2, "-1/2"),
            "0.8 1.6",
        ),
        (
            "sine-of-ratio",
            "1 + sin(2x/(1+x))",
            lambda x: 1 + sin(2 * x / (1 + x)),
            "0.9 5",
        ),
    ],
    "equation-of-state": [
        (
            "percus-yevick",
            "(1 + x + x^2)/(1-x)^3",
            lambda x: (1 + x + x * x) / power(1 - x, "3"),
            "0.3 0.49",
        ),
        (
            "redlich-kwong",
            "1/(1-x) - 3x/(1+x)",
            lambda x: 1 / (1 - x) - 3 * x / (1 + x),
            "0.3 0.7",
        ),
        ("dieterici", "exp(-3x)/(1-x)", lambda x: exp(-3 * x) / (1 - x), "0.4 0.8"),
        (
            "chain-fluid",
            "(1 + x^2/8)/(1-x)^2 + 2x ln(1-x/2) - x sqrt(1+4x)",
            lambda x: (
                (1 + x * x / 8) / power(1 - x, "2")
                + 2 * x * log1p(-x / 2)
                - x * sqrt(1 + 4 * x)
            ),
            "0.3 0.7",
        ),
        (
            "association",
            "1/(1-x)^2 - 1 + 2/(1 + sqrt(1 + 8x/(1-x)))",
            lambda x: power(1 - x, "-2") - 1 + 2 / (1 + sqrt(1 + 8 * x / (1 - x))),
            "0.15 0.5",
        ),
        (
            "debye-huckel",
            "1 - (1 + x - 1/(1+x) - 2 ln(1+x))/x^2",
            lambda x: 1 - (1 + x - 1 / (1 + x) - 2 * log1p(x)) / (x * x),
            "1.5 8",
        ),
    ],
}


def problems() -> list[Problem]:
    return [
        closed(name, kind, formula, function, points)
        for kind, rows in KINDS.items()
        for name, formula, function, points in rows
    ]

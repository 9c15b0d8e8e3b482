"""The twelve benchmark series, written as 40-digit decimals."""

from dataclasses import replace
from fractions import Fraction
from math import factorial

import mpmath as mp
from algebra import Value, X, exp, hypergeometric, log1p, power, terms
from problem import Problem, closed
from special import laplace, polylog, quantum_gas, quantum_gas_series


def phi4(x: Value) -> Value:
    z = 1 / (8 * x)
    return mp.exp(z) * mp.besselk(0.25, z) / (2 * mp.sqrt(mp.pi * x))


def problems() -> list[Problem]:
    even = terms(lambda n: Fraction(1, factorial(2 * n)))
    odd = terms(lambda n: Fraction(1, factorial(2 * n + 1)))
    listed = [
        closed("log", "branch-cut", "ln(1+x)/x", lambda x: log1p(x) / x, "2 10"),
        Problem(
            "euler",
            "divergent",
            "exp(1/x) E1(1/x)/x",
            hypergeometric(["1", "1"], [], "-1"),
            lambda x: mp.exp(1 / x) * mp.e1(1 / x) / x,
            "0.2 1",
            lambda x: laplace(lambda t: 1 / (1 + x * t)),
        ),
        Problem(
            "phi4",
            "divergent",
            "integral of exp(-u^2 - x u^4)/sqrt(pi)",
            hypergeometric(["1/4", "3/4"], [], "-4"),
            phi4,
            "0.1 2",
            lambda x: (
                2
                * mp.quad(lambda u: mp.exp(-(u**2) - x * u**4), [0, 1, 3, 9])
                / mp.sqrt(mp.pi)
            ),
        ),
        Problem(
            "elliptic-k",
            "logarithmic",
            "2 K(m=x)/pi",
            hypergeometric(["1/2", "1/2"], ["1"]),
            lambda x: 2 * mp.ellipk(x) / mp.pi,
            "0.9 -5",
            lambda x: 1 / mp.agm(1, mp.sqrt(1 - x)),
        ),
        closed(
            "debye-chain",
            "entire",
            "2 (exp(-x) - 1 + x)/x^2",
            lambda x: 2 * (exp(-x) - 1 + x) / (x * x),
            "4 12",
        ),
        Problem(
            "lambert",
            "branch-cut",
            "W(x)/x",
            (X * exp(X)).reverted() / X,
            lambda x: mp.lambertw(x) / x,
            "1 10",
            lambda x: mp.findroot(lambda f: f - mp.exp(-x * f), 0.3),
        ),
        Problem(
            "tanh",
            "meromorphic",
            "tanh(sqrt x)/sqrt x",
            odd / even,
            lambda x: mp.tanh(mp.sqrt(x)) / mp.sqrt(x),
            "9 50",
            lambda x: mp.nsum(
                lambda k: 8 / ((2 * k + 1) ** 2 * mp.pi**2 + 4 * x), [0, mp.inf]
            ),
        ),
        closed(
            "lattice-gas",
            "logarithmic",
            "-ln(1-x)/x",
            lambda x: -log1p(-x) / x,
            "0.8 0.95",
        ),
        Problem(
            "fermi-gas",
            "equation-of-state",
            "Z of the ideal Fermi gas, x = -Li_{3/2}(-z)",
            quantum_gas_series("3/2", -1),
            lambda x: quantum_gas("3/2", -1, x, True),
            "5.2594792119544151 17.375203876370487",
        ),
        Problem(
            "dilogarithm",
            "branch-cut",
            "-Li_2(-x)/x",
            hypergeometric(["1", "1", "1"], ["2", "2"], "-1"),
            lambda x: -polylog(2, -x) / x,
            "3 20",
            lambda x: mp.quad(lambda t: mp.log1p(t) / t, [0, 1, x]) / x,
        ),
        Problem(
            "erfc",
            "divergent",
            "sqrt(pi/x) exp(1/x) erfc(1/sqrt x)",
            hypergeometric(["1/2", "1"], [], "-1"),
            lambda x: mp.sqrt(mp.pi / x) * mp.exp(1 / x) * mp.erfc(1 / mp.sqrt(x)),
            "0.5 3",
            lambda x: laplace(lambda t: 1 / mp.sqrt(1 + x * t)),
        ),
        closed(
            "two-branches",
            "confluent",
            "(1-x)^(-7/4) + (1+x/2)^(-1/2)",
            lambda x: power(1 - x, "-7/4") + power(1 + x / 2, "-1/2"),
            "0.7 0.95",
        ),
    ]
    return [replace(problem, rounded=True, benchmark=True) for problem in listed]

"""Problems with special functions, integrals, implicit equations and eigenvalues."""

from fractions import Fraction
from math import comb, factorial

import mpmath as mp
import special
from algebra import (
    Series,
    Value,
    X,
    exp,
    hypergeometric,
    log1p,
    power,
    real,
    sin,
    terms,
)
from problem import Problem
from special import direct, laplace, monomial, polylog, product_series


def divergent() -> list[Problem]:
    def euler(x: Value) -> Value:
        return mp.exp(1 / x) * mp.e1(1 / x) / x

    def transformed(name: str, formula: str, borel: Value, points: str) -> Problem:
        series = Series(a * factorial(n) for n, a in enumerate(borel(X).terms))
        formula = f"integral of exp(-t) B(x t), B(u) = {formula}"
        return Problem(
            name,
            "divergent",
            formula,
            series,
            lambda x: laplace(lambda t: borel(x * t)),
            points,
        )

    def oscillator(name: str, degree: int, points: str) -> Problem:
        return Problem(
            name,
            "divergent",
            f"ground state of p^2/2 + q^2/2 + x q^{2 * degree}",
            special.oscillator_series(degree),
            lambda x: special.oscillator(degree, x, 55),
            points,
            lambda x: special.oscillator(degree, x, 40),
        )

    euler_series = hypergeometric(["1", "1"], [], "-1")
    return [
        oscillator("quartic-oscillator", 2, "0.1 1"),
        oscillator("sextic-oscillator", 3, "0.01 0.1"),
        Problem(
            "stirling",
            "divergent",
            "Gamma(1/x) over Stirling's formula",
            exp(special.stirling_series()),
            lambda x: mp.exp(special.binet(x)),
            "0.5 3",
            lambda x: mp.exp(special.binet_by_integral(x)),
        ),
        Problem(
            "trigamma",
            "divergent",
            "psi'(1 + 1/x)/x",
            terms(lambda n: Fraction(*mp.bernfrac(n))),
            lambda x: mp.psi(1, 1 + 1 / x) / x,
            "1 4",
            lambda x: laplace(lambda t: x * t / mp.expm1(x * t)),
        ),
        Problem(
            "bessel-k",
            "divergent",
            "sqrt(2/(pi x)) exp(1/x) K_0(1/x)",
            hypergeometric(["1/2", "1/2"], [], "-1/2"),
            lambda x: mp.sqrt(2 / (mp.pi * x)) * mp.exp(1 / x) * mp.besselk(0, 1 / x),
            "1 8",
            lambda x: mp.sqrt(2 / x) * mp.hyperu(0.5, 1, 2 / x),
        ),
        Problem(
            "free-energy",
            "divergent",
            "1 + ln(exp(1/x) E1(1/x)/x)",
            1 + log1p(euler_series - 1),
            lambda x: 1 + mp.log(euler(x)),
            "0.2 1",
            lambda x: 1 + mp.log(laplace(lambda t: 1 / (1 + x * t))),
        ),
        Problem(
            "double-factorial",
            "divergent",
            "integral of exp(-t)/(1 + x t^2)",
            terms(lambda n: (-1) ** n * factorial(2 * n)),
            lambda x: laplace(lambda t: 1 / (1 + x * t * t)),
            "0.02 0.3",
            lambda x: (
                -mp.im(mp.exp(1j / mp.sqrt(x)) * mp.e1(1j / mp.sqrt(x))) / mp.sqrt(x)
            ),
        ),
        Problem(
            "fractional-growth",
            "divergent",
            "integral of exp(-t)/(1 + x sqrt t)",
            terms(lambda n: (-1) ** n * mp.gamma(1 + real(n) / 2)),
            lambda x: laplace(lambda t: 1 / (1 + x * mp.sqrt(t))),
            "0.7 3",
            rounded=True,
        ),
        transformed(
            "borel-log", "1/(1 + ln(1+u))", lambda u: 1 / (1 + log1p(u)), "0.2 1.5"
        ),
        transformed(
            "borel-pair",
            "(1 + u + u^2)^(-1/2)",
            lambda u: power(1 + u + u * u, "-1/2"),
            "0.2 1",
        ),
        transformed(
            "two-instantons",
            "(1+u)^(-3/2) + ln(1+u/2)",
            lambda u: power(1 + u, "-3/2") + log1p(u / 2),
            "0.3 2",
        ),
        transformed(
            "borel-essential",
            "exp(-u/(1+u))/sqrt(1+2u)",
            lambda u: exp(-u / (1 + u)) * power(1 + 2 * u, "-1/2"),
            "0.1 0.8",
        ),
    ]


def slow() -> list[Problem]:
    def polylogarithm(name: str, s: str, points: str) -> Problem:
        return Problem(
            name,
            "slow",
            f"Li_{{{s}}}(x)/x",
            terms(lambda n: mp.mpf(n + 1) ** -real(s)),
            lambda x: polylog(real(s), x) / x,
            points,
            lambda x: (
                mp.quad(
                    lambda u: 2 * u ** (2 * real(s) - 1) / (mp.expm1(u * u) + (1 - x)),
                    [0, 0.2, 1, 3, 9],
                )
                / mp.gamma(real(s))
            ),
            rounded=True,
        )

    return [
        polylogarithm("zeta-three-halves", "3/2", "0.9 1"),
        polylogarithm("bose-half", "1/2", "0.95 -4"),
        Problem(
            "basel",
            "slow",
            "Li_2(x)/x",
            terms(lambda n: Fraction(1, (n + 1) ** 2)),
            lambda x: polylog(2, x) / x,
            "0.99 1",
            lambda x: -mp.quad(lambda t: mp.log1p(-t) / t, [0, x]) / x,
        ),
        Problem(
            "log-weights",
            "slow",
            "sum of ln(n+2) x^n/(n+1)",
            terms(lambda n: mp.log(n + 2) / (n + 1)),
            direct(lambda n: mp.log(n + 2) / (n + 1)),
            "0.8 0.95",
            rounded=True,
        ),
        Problem(
            "root-weights",
            "slow",
            "sum of x^n/(1 + n + sqrt n)",
            terms(lambda n: 1 / (1 + n + mp.sqrt(n))),
            direct(lambda n: 1 / (1 + n + mp.sqrt(n))),
            "0.9 -0.95",
            rounded=True,
        ),
        Problem(
            "lorentzian-weights",
            "slow",
            "sum of x^n/(1 + n^2)",
            terms(lambda n: Fraction(1, 1 + n * n)),
            lambda x: mp.re(mp.hyp3f2(1, 1j, -1j, 1 + 1j, 1 - 1j, x)),
            "0.95 -3",
            lambda x: 1 + x * laplace(lambda t: mp.sin(t) / (1 - x * mp.exp(-t))),
        ),
        Problem(
            "cubic-walk",
            "slow",
            "returns of a walk on the cubic lattice, x = z^2",
            terms(
                lambda n: Fraction(
                    comb(2 * n, n)
                    * sum(comb(n, k) ** 2 * comb(2 * k, k) for k in range(n + 1)),
                    36**n,
                )
            ),
            lambda x: (
                mp.quad(
                    lambda a: (
                        2
                        * mp.ellipk(4 * x / (3 - mp.sqrt(x) * mp.cos(a)) ** 2)
                        / (1 - mp.sqrt(x) * mp.cos(a) / 3)
                    ),
                    [0, 0.3, 1, mp.pi],
                )
                / mp.pi**2
            ),
            "0.8 0.98",
        ),
    ]


def natural_boundary() -> list[Problem]:
    kind = "natural-boundary"
    return [
        Problem(
            "partitions",
            kind,
            "product of 1/(1 - x^k)",
            product_series(lambda k: 1 / (1 - monomial(k))),
            lambda x: 1 / mp.qp(x),
            "0.4 0.7",
            lambda x: 1 / mp.fprod(1 - x**k for k in range(1, 200)),
        ),
        Problem(
            "divisors",
            kind,
            "sum of d(n+1) x^n",
            terms(lambda n: special.divisors(n + 1)),
            lambda x: mp.fsum(x ** (k - 1) / (1 - x**k) for k in range(1, 300)),
            "0.4 0.75",
            direct(lambda n: special.divisors(n + 1), 300),
        ),
        Problem(
            "theta",
            kind,
            "1 + 2 sum of x^(n^2)",
            terms(lambda n: 2 * (round(n**0.5) ** 2 == n) - (n == 0)),
            lambda x: mp.jtheta(3, 0, x),
            "0.4 0.8",
            lambda x: 1 + 2 * mp.fsum(x ** (n * n) for n in range(1, 40)),
        ),
        Problem(
            "thue-morse",
            kind,
            "product of 1 - x^(2^k)",
            terms(lambda n: (-1) ** n.bit_count()),
            lambda x: mp.fprod(1 - x ** (2**k) for k in range(12)),
            "0.4 0.7",
            direct(lambda n: (-1) ** n.bit_count()),
        ),
        Problem(
            "distinct-parts",
            kind,
            "product of 1 + x^k",
            product_series(lambda k: 1 + monomial(k)),
            lambda x: mp.qp(-x, x),
            "0.5 -0.7",
            lambda x: 1 / mp.qp(x, x * x),
        ),
    ]


def others() -> list[Problem]:
    def gauss(name: str, a: str, b: str, c: str, points: str) -> Problem:
        return Problem(
            name,
            "branch-cut",
            f"2F1({a}, {b}; {c}; x)",
            hypergeometric([a, b], [c]),
            lambda x: mp.hyp2f1(real(a), real(b), real(c), x),
            points,
        )

    return [
        gauss("gauss", "1/3", "3/5", "7/4", "0.95 -8"),
        Problem(
            "gamma",
            "meromorphic",
            "Gamma(1+x)",
            special.gamma_series(1),
            lambda x: mp.gamma(1 + x),
            "1.5 3",
            lambda x: laplace(lambda t: t**x),
            rounded=True,
        ),
        Problem(
            "reciprocal-gamma",
            "entire",
            "1/Gamma(1+x)",
            special.gamma_series(-1),
            lambda x: mp.rgamma(1 + x),
            "1 2.5",
            rounded=True,
        ),
        Problem(
            "harmonic",
            "meromorphic",
            "(psi(1+x) + gamma)/x",
            terms(lambda n: (-1) ** n * mp.zeta(n + 2)),
            lambda x: mp.harmonic(x) / x,
            "2 10",
            lambda x: mp.quad(lambda t: (1 - t**x) / (1 - t), [0, 1]) / x,
            rounded=True,
        ),
        Problem(
            "bessel-ratio",
            "meromorphic",
            "2 I_1(sqrt x)/(sqrt x I_0(sqrt x))",
            hypergeometric([], ["2"], "1/4") / hypergeometric([], ["1"], "1/4"),
            lambda x: (
                2 * mp.besseli(1, mp.sqrt(x)) / (mp.sqrt(x) * mp.besseli(0, mp.sqrt(x)))
            ),
            "20 200",
        ),
        Problem(
            "bessel-j",
            "entire",
            "J_0(sqrt x)",
            hypergeometric([], ["1"], "-1/4"),
            lambda x: mp.besselj(0, mp.sqrt(x)),
            "16 90",
            lambda x: (
                mp.quad(lambda a: mp.cos(mp.sqrt(x) * mp.sin(a)), [0, 1, 2, mp.pi])
                / mp.pi
            ),
        ),
        Problem(
            "gaussian-core",
            "entire",
            "sum of (-x)^n/((n+1)! (n+1)^(3/2))",
            special.gaussian_core_series(),
            direct(
                lambda n: (-1) ** n / (factorial(n + 1) * mp.mpf(n + 1) ** 1.5), 120
            ),
            "4 12",
            lambda x: (
                -4
                * mp.quad(
                    lambda r: r * r * mp.expm1(-x * mp.exp(-r * r)), [0, 1, 2, 4, 9]
                )
                / (x * mp.sqrt(mp.pi))
            ),
            rounded=True,
        ),
        Problem(
            "mittag-leffler",
            "entire",
            "sum of (-x)^n/Gamma(1 + 3n/4)",
            terms(lambda n: (-1) ** n * mp.rgamma(1 + 0.75 * n)),
            direct(lambda n: (-1) ** n * mp.rgamma(1 + 0.75 * n), 300),
            "2 6",
            rounded=True,
        ),
        Problem(
            "bose-gas",
            "equation-of-state",
            "Z of the ideal Bose gas, x = Li_{3/2}(z)",
            special.quantum_gas_series("3/2", 1),
            lambda x: special.quantum_gas("3/2", 1, x, True),
            "1 2",
            rounded=True,
        ),
        Problem(
            "trapped-fermions",
            "equation-of-state",
            "Z of the trapped Fermi gas, x = -Li_3(-z)",
            terms(lambda n: Fraction((-1) ** (n + 1), n**4) if n else 0).at(
                terms(lambda n: Fraction((-1) ** (n + 1), n**3) if n else 0).reverted()
            )
            / X,
            lambda x: special.quantum_gas("3", -1, x),
            "5 20",
            lambda x: special.quantum_gas("3", -1, x, True),
        ),
        Problem(
            "kepler",
            "complex-pair",
            "E with E - sin(E)/2 = x",
            (X - sin(X) / 2).reverted(),
            lambda x: mp.findroot(lambda e: e - mp.sin(e) / 2 - x, 2 * x),
            "0.4 1.2",
        ),
        Problem(
            "inverse-langevin",
            "complex-pair",
            "the inverse of coth(y) - 1/y",
            ((exp(2 * X) * (X - 1) + X + 1) / (X * (exp(2 * X) - 1))).reverted(),
            lambda x: mp.findroot(
                lambda y: mp.coth(y) - 1 / y - x, 3 * x / (1 - x * x)
            ),
            "0.6 0.9",
        ),
        Problem(
            "ternary-trees",
            "branch-cut",
            "f = 1 - x f^3",
            terms(lambda n: Fraction((-1) ** n * comb(3 * n, n), 2 * n + 1)),
            lambda x: mp.findroot(lambda f: f - 1 + x * f**3, 0.8),
            "0.5 5",
            lambda x: mp.hyp2f1(real("1/3"), real("2/3"), 1.5, -27 * x / 4),
        ),
        Problem(
            "onsager",
            "logarithmic",
            "mean of ln(1 - x (cos a + cos b)/2), plus 1",
            special.onsager_series() + 1,
            lambda x: 1 + special.onsager(x),
            "0.8 0.99",
            lambda x: 1 - x * x / 8 * mp.hyper([1, 1, 1.5, 1.5], [2, 2, 2], x * x),
        ),
        Problem(
            "pendulum",
            "zero-terms",
            "y'' = -sin y, y(0) = 0, y'(0) = 1",
            special.pendulum_series(),
            lambda x: 2 * mp.asin(mp.re(mp.ellipfun("sn", x, 0.25)) / 2),
            "1.5 2.8",
        ),
        Problem(
            "polytrope",
            "branch-cut",
            "Lane-Emden function of index 3, x = r^2",
            Series(special.emden_coefficients(26)),
            special.emden,
            "9 30",
        ),
        Problem(
            "debye-solid",
            "zero-terms",
            "3/x^3 times the integral of t^3/(exp(t) - 1) to x",
            terms(lambda n: 3 * Fraction(*mp.bernfrac(n)) / ((n + 3) * factorial(n))),
            lambda x: 3 * mp.quad(lambda t: t**3 / mp.expm1(t), [0, x]) / x**3,
            "4 9",
        ),
    ]


def problems() -> list[Problem]:
    return divergent() + slow() + natural_boundary() + others()

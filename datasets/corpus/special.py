"""Series and sums that take more than a line."""

from collections.abc import Callable
from fractions import Fraction
from math import comb, factorial

import mpmath as mp
from algebra import CARRIED, Series, Value, X, exp, lift, real, terms


def laplace(integrand: Callable[[Value], Value]) -> Value:
    """The integral of exp(-t) integrand(t) over t > 0."""
    return mp.quad(lambda t: mp.exp(-t) * integrand(t), [0, 0.25, 1, 4, 16, 64, 256])


def polylog(s: Value, z: Value) -> Value:
    return mp.re(mp.polylog(s, z))


def quantum_gas_series(s: str, sign: int) -> Series:
    """Z of an ideal Bose (sign 1) or Fermi (sign -1) gas, in powers of x = sign Li_s(sign z)."""

    def moment(order: Value) -> Series:
        return terms(lambda n: sign ** (n + 1) / mp.mpf(n) ** order if n else 0)

    return moment(real(s) + 1).at(moment(real(s)).reverted()) / X


def quantum_gas(s: str, sign: int, x: Value, by_integral: bool = False) -> Value:
    def moment(order: Value, mu: Value) -> Value:
        if not by_integral:
            return sign * polylog(order, sign * mp.exp(mu))
        occupied = mp.quad(
            lambda p: 2 * p ** (2 * order - 1) / (mp.exp(p * p - mu) - sign),
            [0, 0.5, 1, 2, 3, 4, 6, 13],
        )
        return occupied / mp.gamma(order)

    guess = mp.log(x) - sign * x / 2 ** real(s)
    mu = mp.findroot(lambda mu: moment(real(s), mu) - x, (guess, guess - 0.01))
    return moment(real(s) + 1, mu) / x


def oscillator_series(degree: int) -> Series:
    """The ground state of p^2/2 + q^2/2 + x q^(2 degree), by the recursion of Bender and Wu."""
    waves: list[dict[int, Fraction]] = [{0: Fraction(1)}]
    energy = [Fraction(1, 2)]
    for n in range(1, CARRIED):
        wave: dict[int, Fraction] = {}
        for j in range(degree * n, 0, -1):
            total = (j + 1) * (2 * j + 1) * wave.get(j + 1, Fraction(0))
            total -= waves[n - 1].get(j - degree, 0)
            total += sum(energy[k] * waves[n - k].get(j, 0) for k in range(1, n))
            wave[j] = total / (2 * j)
        waves.append(wave)
        energy.append(-wave[1])
    return Series(energy)


def oscillator(degree: int, x: Value, wall: int) -> Value:
    """The same energy, from the wave function that vanishes where the action reaches `wall`."""
    edge = min(
        mp.sqrt(2 * wall),
        (wall * (degree + 1) / mp.sqrt(2 * x)) ** (1 / real(degree + 1)),
    )

    def at_edge(energy: Value) -> Value:
        c = [mp.mpf(0)] * degree + [mp.mpf(0), mp.mpf(1)]
        for j in range(16 * wall):
            source = c[-2] + 2 * x * c[-1 - degree] - 2 * energy * c[-1]
            c.append(source / ((2 * j + 1) * (2 * j + 2)))
        return mp.polyval(c[::-1][: -degree - 1], edge**2)

    with mp.workdps(150):
        energy = mp.findroot(
            at_edge, (0.5, 1.7), solver="anderson", verify=False, maxsteps=200
        )
    return +energy


def stirling_series() -> Series:
    """The series of Binet's function ln Gamma(z) - (z - 1/2) ln z + z - ln(2 pi)/2 in x = 1/z."""
    return terms(lambda n: Fraction(*mp.bernfrac(n + 1)) / (n * (n + 1)) if n else 0)


def binet(x: Value) -> Value:
    z = 1 / x
    return mp.loggamma(z) - (z - 0.5) * mp.log(z) + z - mp.log(2 * mp.pi) / 2


def binet_by_integral(x: Value) -> Value:
    return 2 * mp.quad(
        lambda t: mp.atan(t * x) / mp.expm1(2 * mp.pi * t), [0, 1, 4, 25]
    )


def log_gamma_series() -> Series:
    """The series of ln Gamma(1 + x)."""
    return terms(lambda n: [0, -mp.euler][n] if n < 2 else (-1) ** n * mp.zeta(n) / n)


def gamma_series(sign: int) -> Series:
    series: Series = exp(log_gamma_series() * sign)
    return series


def onsager_series() -> Series:
    """The double integral of ln(1 - x (cos a + cos b)/2), over (2 pi)^2."""
    return terms(
        lambda n: 0 if n % 2 or not n else Fraction(-(comb(n, n // 2) ** 2), n * 4**n)
    )


def onsager(x: Value) -> Value:
    def inner(a: Value) -> Value:
        middle = 1 - x * mp.cos(a) / 2
        return mp.log((middle + mp.sqrt(middle**2 - x**2 / 4)) / 2)

    return mp.quad(inner, [0, 0.3, 1, mp.pi]) / mp.pi


def product_series(factor: Callable[[int], Series]) -> Series:
    result = lift(1)
    for k in range(1, CARRIED):
        result = result * factor(k)
    return result


def monomial(k: int) -> Series:
    return terms(lambda n: int(n == k))


def direct(term: Callable[[int], Value], count: int = 1500) -> Callable[[Value], Value]:
    """The sum of a convergent series, term by term."""
    return lambda x: mp.fsum(term(n) * x**n for n in range(count))


def divisors(n: int) -> int:
    return sum(n % k == 0 for k in range(1, n + 1))


def pendulum_series() -> Series:
    """The angle of a pendulum that starts from the bottom with unit speed: y'' = -sin y."""
    y, s, c = [Fraction(0), Fraction(1)], [Fraction(0)], [Fraction(1)]
    for n in range(1, CARRIED):
        y.append(-s[n - 1] / (n * (n + 1)))
        s.append(sum((k * y[k] * c[n - k] for k in range(1, n + 1)), Fraction(0)) / n)
        c.append(-sum((k * y[k] * s[n - k] for k in range(1, n + 1)), Fraction(0)) / n)
    return Series(y[:CARRIED])


def emden_coefficients(count: int) -> list[Fraction]:
    """The polytrope of index 3 in x = r^2: y'' + 2 y'/r + y^3 = 0."""
    y: list[Fraction] = [Fraction(1)]
    square: list[Fraction] = []
    for n in range(count - 1):
        square.append(sum((y[k] * y[n - k] for k in range(n + 1)), Fraction(0)))
        cube = sum((square[k] * y[n - k] for k in range(n + 1)), Fraction(0))
        y.append(-cube / ((2 * n + 2) * (2 * n + 3)))
    return y


def emden(x: Value) -> Value:
    y = [real(a) for a in emden_coefficients(70)][::-1]
    if x <= 1:
        return mp.polyval(y, x)
    value, slope = mp.polyval(y, 1, derivative=True)
    with mp.workdps(24):
        solution = mp.odefun(
            lambda r, u: [u[1], -(u[0] ** 3) - 2 * u[1] / r], 1, [value, 2 * slope]
        )
        return solution(mp.sqrt(x))[0]


def gaussian_core_series() -> Series:
    """The second virial coefficient of a Gaussian core, in x = 1/T, up to a constant."""
    return terms(lambda n: (-1) ** n / (factorial(n + 1) * mp.mpf(n + 1) ** 1.5))

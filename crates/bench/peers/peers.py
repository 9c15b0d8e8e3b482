"""The Python peers of `cargo xtask bench`.

Usage: peers.py JOB < input. Prints the best time in seconds on the first line and the answer,
one number a line, after it. Exits with code 3 if the peer is not installed.
"""

import sys
import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

Answer = TypeVar("Answer")
Timed = tuple[float, list[Any]]
MISSING = 3


def best_time(work: Callable[[], Answer], calls: int = 1) -> tuple[float, Answer]:
    """The least mean time of `calls` calls, over at least three rounds and one second."""
    best, rounds, deadline = float("inf"), 0, time.perf_counter() + 1.0
    while True:
        start = time.perf_counter()
        for _ in range(calls):
            answer = work()
        best = min(best, (time.perf_counter() - start) / calls)
        rounds += 1
        if rounds >= 3 and time.perf_counter() > deadline:
            return best, answer


def scipy_pade() -> Timed:
    """Input: 2M + 1 coefficients. Answer: the denominator of [M/M]."""
    from scipy.interpolate import pade

    series = [float(word) for word in sys.stdin.read().split()]
    seconds, (_, q) = best_time(lambda: pade(series, len(series) // 2), calls=100)
    return seconds, q.coeffs[::-1].tolist()


def factor_values(series: Any, x: float) -> Any:
    """Even-order factor approximants at x, one for each row; NaN past a branch point."""
    import numpy as np

    count, order = series.shape[0], series.shape[1] - 1
    size = order // 2
    slope = np.empty((count, order))
    for n in range(order):
        earlier = np.einsum("ij,ij->i", slope[:, :n], series[:, n:0:-1])
        slope[:, n] = (n + 1) * series[:, n + 1] - earlier
    hankel = slope[:, np.add.outer(np.arange(size), np.arange(size))]
    companion = np.zeros((count, size, size))
    companion[:, 1:, :-1] = np.eye(size - 1)
    companion[:, :, -1:] = np.linalg.solve(hankel, slope[:, size:, None])
    nodes = np.linalg.eigvals(companion).astype(complex)
    powers = np.cumprod(np.repeat(nodes[:, None, :], size, axis=1), axis=1)
    exponents = np.linalg.solve(powers, -slope[:, :size, None])[:, :, 0]
    bases = 1 - nodes * x
    values = np.exp((exponents * np.log(bases)).sum(axis=1).real)
    return np.where(((nodes.imag == 0) & (bases.real < 0)).any(axis=1), np.nan, values)


def numpy_sampling() -> Timed:
    """Input: x, the number of terms, then the samples. Answer: each sample's value at x."""
    import numpy as np

    numbers = np.array(sys.stdin.read().split(), dtype=float)
    x, series = float(numbers[0]), numbers[2:].reshape(-1, int(numbers[1]))
    seconds, values = best_time(lambda: factor_values(series, x))
    return seconds, values.tolist()


def flint_pade() -> Timed:
    """Input: 2M + 1 fractions. Answer: the exact denominator of [M/M]."""
    from flint import fmpq, fmpq_mat, fmpq_poly

    series = [fmpq(*Fraction(word).as_integer_ratio()) for word in sys.stdin.read().split()]
    m = len(series) // 2

    def solve() -> tuple[Any, list[Any]]:
        matrix = fmpq_mat(m, m, [series[m + i - j] for i in range(m) for j in range(m)])
        q = [fmpq(1), *matrix.solve(fmpq_mat(m, 1, [-c for c in series[m + 1 :]])).entries()]
        return (fmpq_poly(q) * fmpq_poly(series[: m + 1])).truncate(m + 1), q

    seconds, (_, denominator) = best_time(solve)
    return seconds, denominator


def mpmath_pade() -> Timed:
    """Input: x, then 2M + 1 fractions. Answer: [M/M] at x, worked to 200 digits."""
    from mpmath import mp, mpf, pade, polyval

    mp.dps = 200
    fractions = [Fraction(word) for word in sys.stdin.read().split()]
    x, *series = [mpf(c.numerator) / c.denominator for c in fractions]
    m = len(series) // 2

    def value() -> Any:
        p, q = pade(series, m, m)
        return polyval(p[::-1], x) / polyval(q[::-1], x)

    seconds, answer = best_time(value)
    return seconds, [answer]


def mpmath_levin() -> Timed:
    """Input: the terms, as fractions. Answer: Levin's u transform, worked to 130 digits."""
    from mpmath import mp, mpf

    mp.dps = 130
    terms = [mpf(c.numerator) / c.denominator for c in map(Fraction, sys.stdin.read().split())]
    seconds, answer = best_time(lambda: mp.levin(method="levin", variant="u").update(terms)[0])
    return seconds, [answer]


def main() -> int:
    known = (scipy_pade, numpy_sampling, flint_pade, mpmath_pade, mpmath_levin)
    jobs = {job.__name__: job for job in known}
    try:
        seconds, answer = jobs[sys.argv[1]]()
    except ImportError as error:
        print(error, file=sys.stderr)
        return MISSING
    print(seconds, *answer, sep="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())

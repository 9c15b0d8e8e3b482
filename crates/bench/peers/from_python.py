"""Times the installed Python package beside SciPy and NumPy, and prints a table."""

import sys

from peers import MISSING, best_time

try:
    import numpy as np
    from scipy.interpolate import pade

    import resum
except ImportError:
    sys.exit(MISSING)


def row(job: str, ours: float, peer: str, theirs: float) -> None:
    """One line of the table."""
    print(
        f"| {job} | {1e6 * ours:,.1f} µs | {peer} | {1e6 * theirs:,.0f} µs | {theirs / ours:.1f}× |"
    )


def main() -> None:
    """Prints the table, unless the answers differ."""
    terms = [complex(a).real for a in resum.dataset("hard-spheres").coefficients]

    def with_scipy() -> float:
        p, q = pade(terms, 5)
        return float(p(0.3) / q(0.3))

    ours, value = best_time(lambda: resum.pade(terms, 5, 5)(0.3), calls=1000)
    theirs, expected = best_time(with_scipy, calls=100)
    np.testing.assert_allclose(value, expected, rtol=1e-9)
    print("| Job | resum | Peer | Peer's time | Ratio |\n|---|--:|---|--:|--:|")
    row("Padé [5/5], built and evaluated", ours, "SciPy `pade`", theirs)

    xs, approximant = np.linspace(0, 0.5, 10**6), resum.pade(terms, 5, 5)
    p, q = approximant.numerator[::-1], approximant.denominator[::-1]
    ours, values = best_time(lambda: approximant(xs))
    theirs, (top, bottom) = best_time(lambda: (np.polyval(p, xs), np.polyval(q, xs)))
    np.testing.assert_allclose(values, top / bottom, rtol=1e-12)
    row("Its values at 10⁶ points", ours, "Two `numpy.polyval`", theirs)


if __name__ == "__main__":
    main()

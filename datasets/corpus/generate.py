"""Write problems.txt, the corpus of series with known sums: `python3 generate.py` (needs mpmath).

Nothing is written unless each function agrees with all its coefficients at a small x, and with
its second formula, where it has one, at the points to be summed.
"""

from fractions import Fraction
from pathlib import Path

import benchmark
import elementary
import mpmath as mp
import transcendental
from algebra import real
from problem import Problem

ORDER = 20


def coefficients(problem: Problem) -> list[Fraction]:
    assert len(problem.series.terms) > ORDER, f"{problem.name}: too few terms"
    return problem.series.terms[: ORDER + 1]


def check_expansion(problem: Problem) -> None:
    a = [abs(real(term)) for term in coefficients(problem)]
    lead = next(n for n, term in enumerate(a) if term)
    tail = [n for n in range(ORDER - 5, ORDER + 1) if a[n]]
    x = min((a[lead] / a[n]) ** (1 / real(n - lead)) for n in tail) / 100
    partial = mp.polyval([real(term) for term in reversed(coefficients(problem))], x)
    error = abs(problem.function(x) - partial)
    last = max(a[n] * x**n for n in tail if n >= min(tail[-1], ORDER - 1))
    assert error < last / 2, f"{problem.name}: the series is not the function's"


def block(problem: Problem) -> str:
    check_expansion(problem)
    written = [
        mp.nstr(real(a), 40) if problem.rounded else str(a)
        for a in coefficients(problem)
    ]
    lines = [
        f"name: {problem.name}",
        f"kind: {problem.kind}",
        f"part: {problem.part()}",
        f"formula: {problem.formula}",
        f"coefficients: {' '.join(written)}",
    ]
    for point in problem.points.split():
        value = problem.function(real(point))
        if problem.second:
            other = problem.second(real(point))
            assert abs(other / value - 1) < 1e-19, (
                f"{problem.name} at {point}: {value}, {other}"
            )
        lines.append(f"sum: {point} {mp.nstr(value, 19)}")
    return "\n".join(lines) + "\n"


def main() -> None:
    mp.mp.dps = 80
    problems = benchmark.problems() + elementary.problems() + transcendental.problems()
    mp.mp.dps = 60
    text = "\n".join(block(problem) for problem in problems)
    Path(__file__).with_name("problems.txt").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()

"""One problem of the corpus: a series, the function it belongs to, and where to sum it."""

from collections.abc import Callable
from dataclasses import dataclass
from hashlib import sha256

from algebra import Series, Value, X

Function = Callable[[Value], Value]


@dataclass(frozen=True)
class Problem:
    name: str
    kind: str
    formula: str
    series: Series
    function: Function
    points: str
    # A second, independent way to the same sums.
    second: Function | None = None
    # Whether the coefficients are written as 40-digit decimals instead of fractions.
    rounded: bool = False
    benchmark: bool = False

    def part(self) -> str:
        """The name alone decides what is held out of tuning."""
        if self.benchmark:
            return "benchmark"
        return (
            "held-out" if sha256(self.name.encode()).digest()[0] % 3 == 0 else "tuning"
        )


def closed(
    name: str, kind: str, formula: str, function: Function, points: str
) -> Problem:
    """A closed form: series algebra gives its coefficients and mpmath its values."""
    return Problem(name, kind, formula, function(X), function, points)

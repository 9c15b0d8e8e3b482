"""Equations of state."""

from typing import Any

from resum._fit import parsed
from resum._options import Progress, warn
from resum._series import source_of
from resum._table import Table, from_rows


class States(Table):
    """A row for each state, with the columns of `resum eos`: `x`, `z`, `z_low` and so on.

    Attributes:
        spinodal: Where the pressure stops rising, as `x` and `pressure` with their intervals.
        explanation: Which methods carry the answer, and what limits it.
    """

    spinodal: dict[str, Any] | None
    explanation: list[str]


def eos(
    series: Any,
    at: Any = None,
    *,
    pressure: Any = None,
    uncertainties: Any = None,
    progress: Progress = False,
    **options: Any,
) -> States:
    """The properties of a fluid, `at` some densities or at some values of the `pressure` x·Z.

    `series` is a virial series as for `resum.fit`, or the name of a reference equation. The options
    are those of `resum eos`.

    >>> import resum
    >>> rods = resum.eos([1, 1, 1, 1, 1], pressure=3)
    >>> rods.x.round(12).tolist(), rods.z.round(12).tolist()
    ([0.75], [4.0])
    """
    asked = {"at": at, "pressure": pressure, **options}
    result, remarks = source_of(series, uncertainties).execute("eos", asked, "json", progress)
    warn(remarks)
    found = parsed(result, options)
    states = States(from_rows(found["states"]))
    states.spinodal, states.explanation = found["spinodal"], found["explanation"]
    return states

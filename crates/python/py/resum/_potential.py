"""From a pair potential to virial coefficients and a fluid."""

import json
import math
import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from resum import _native
from resum._options import Progress, calling, warn
from resum._series import Source, source_of
from resum._table import Table, from_rows


class Coefficients(Table):
    """A row for each B_n: `temperature`, `n`, `value`, `uncertainty`, `method` and derivatives.

    `resum.fit`, `resum.eos` and `resum.fluid` take it as it is.
    """

    def _as_csv(self) -> bytes:
        columns = (self[name].tolist() for name in ("temperature", "n", "value", "uncertainty"))
        rows = (",".join(map(repr, row)) for row in zip(*columns, strict=True))
        return "\n".join(["T,n,B,uncertainty", *rows]).encode()


class Fluid(Table):
    """A row for each state, with the columns of `resum fluid`: `temperature`, `z` and so on.

    Attributes:
        critical: Its `temperature`, `density` and `pressure`, each with `_low` and `_high`.
        boyle_temperature: Where B_2 is zero.
        coexistence: A table of the coexisting phases and the spinodals.
    """

    critical: dict[str, float] | None
    boyle_temperature: float | None
    coexistence: Table

    def __repr__(self) -> str:
        critical = f"critical: {self.critical}" if self.critical else ""
        return "\n".join(filter(None, [Table.__repr__(self), critical, repr(self.coexistence)]))

    def _repr_html_(self) -> str:
        tables = [self, from_rows([self.critical] if self.critical else []), self.coexistence]
        return "".join(Table._repr_html_(Table(table)) for table in tables if table)


def _guarded(potential: Callable[[float], Any]) -> Callable[[float], float]:
    def energy(r: float) -> float:
        try:
            with np.errstate(over="ignore", divide="ignore"):
                return float(potential(r))
        except OverflowError:
            return math.inf if r < 1 else 0.0

    return energy


def _source(potential: Any) -> Source:
    if isinstance(potential, tuple) and len(potential) == 2:
        potential = dict(zip("ru", potential, strict=True))
    if isinstance(potential, Mapping) and not isinstance(potential, Coefficients):
        columns = [np.asarray(cells, dtype=float).ravel().tolist() for cells in potential.values()]
        if len(set(map(len, columns))) > 1:
            raise _native.InputError("the columns of the table differ in length")
        rows = (",".join(map(repr, row)) for row in zip(*columns, strict=True))
        return Source("the table", "\n".join([",".join(potential), *rows]).encode())
    return source_of(potential, None)


def _run(command: str, potential: Any, options: dict[str, Any], progress: Progress) -> Any:
    merged = options.pop("merge", None) or []
    paths = [merged] if isinstance(merged, str | os.PathLike) else merged
    flags = ["--format=json", *(f"--merge={os.fsdecode(path)}" for path in paths)]
    with calling(progress) as report:
        if callable(potential):
            name = getattr(potential, "__name__", "the function")
            arguments, _ = Source(name).call(command, options, *flags)
            result, remarks = _native.execute_on(arguments, (name, _guarded(potential)), report)
        else:
            call = _source(potential).call(command, options, *flags)
            result, remarks = _native.execute(*call, report, [], None)
    warn(remarks)
    return json.loads(result)


def virial(
    potential: Any, temperature: Any = None, *, progress: Progress = False, **options: Any
) -> Coefficients:
    """The virial coefficients of a pair potential, with the options of `resum virial`.

    `potential` is a name, a file, a pair of arrays `(r, u)`, or a function u(r) of one float.

    >>> import resum
    >>> found = resum.virial(lambda r: 4 * (r**-12 - r**-6), temperature=2, order=3)
    >>> found.value.round(6).tolist()
    [-1.314495, 1.917201]
    """
    found = _run("virial", potential, {"temperature": temperature, **options}, progress)
    return Coefficients(from_rows(found["coefficients"]))


def fluid(
    potential: Any,
    temperature: Any = None,
    density: Any = None,
    *,
    progress: Progress = False,
    **options: Any,
) -> Fluid:
    """States and phases at any temperature, with the options of `resum fluid`.

    `potential` is as for `resum.virial`, or holds B_n at several temperatures.

    >>> import resum
    >>> round(resum.fluid("lennard-jones", critical=True).critical["temperature"], 1)
    1.3
    """
    asked = {"temperature": temperature, "density": density, **options}
    found = _run("fluid", potential, asked, progress)
    states = Fluid(from_rows(found["states"]))
    states.critical, states.boyle_temperature = found["critical"], found["boyle_temperature"]
    states.coexistence = Table(from_rows(found["coexistence"]))
    return states

"""Results in rows and columns."""

import csv
import html
import io
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

_MOST_SHOWN = 30


def column(cells: Sequence[Any]) -> NDArray[Any]:
    """An array of the narrowest kind that holds the cells. A missing number is NaN."""
    kinds = {type(cell) for cell in cells}
    if kinds in ({bool}, {int}):
        return np.array(cells)
    if kinds <= {int, float, complex, type(None)}:
        numbers = [np.nan if cell is None else cell for cell in cells]
        return np.array(numbers, dtype=complex if complex in kinds else float)
    return np.fromiter(cells, dtype=object, count=len(cells))


def _cell(text: str, is_long: bool) -> Any:
    for kind in (int, Decimal if is_long else float):
        try:
            return kind(text)
        except (ValueError, ArithmeticError):
            continue
    return {"": None, "true": True, "false": False}.get(text, text)


class Table(dict[str, NDArray[Any]]):
    """Columns by name, which are attributes too. `pandas.DataFrame(table)` takes it as it is.

    >>> import resum
    >>> resum.eos("carnahan-starling", at=[0.0, 0.5]).z.tolist()
    [1.0, 13.0]
    """

    def __getattr__(self, name: str) -> NDArray[Any]:
        if name in self:
            return self[name]
        raise AttributeError(f"there is no column {name!r}, only {', '.join(self)}")

    def to_pandas(self) -> Any:
        """The table as a `pandas.DataFrame`."""
        import pandas

        return pandas.DataFrame(dict(self))

    def _lines(self) -> list[list[str]]:
        def shown(cell: Any) -> str:
            return f"{cell:.7g}" if isinstance(cell, float) else "" if cell is None else str(cell)

        rows = list(zip(*(cells[: _MOST_SHOWN + 1] for cells in self.values()), strict=True))
        more = [["…"] * len(self)] * (len(rows) > _MOST_SHOWN)
        return [list(self), *([shown(cell) for cell in row] for row in rows[:_MOST_SHOWN]), *more]

    def __repr__(self) -> str:
        lines = self._lines()
        widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)

    def _repr_html_(self) -> str:
        rows = []
        for place, line in enumerate(self._lines()):
            tag = "td" if place else "th"
            rows.append("".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in line))
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


def from_rows(rows: Iterable[Mapping[str, Any]]) -> Table:
    """The table of objects from JSON."""
    rows = list(rows)
    names = dict.fromkeys(name for row in rows for name in row)
    return Table({name: column([row.get(name) for row in rows]) for name in names})


def from_csv(text: str, is_long: bool = False) -> Table:
    """The table of the command's CSV. `is_long` keeps every digit, in `Decimal`s."""
    rows = csv.DictReader(io.StringIO(text))
    return from_rows({name: _cell(cell, is_long) for name, cell in row.items()} for row in rows)

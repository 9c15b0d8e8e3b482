"""Padé approximants."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resum._fit import Fit, as_sympy, parsed
from resum._native import InputError, WidePade, wide_pade
from resum._options import Progress, check_version, warn
from resum._points import MANY, as_array, number
from resum._series import Source, exact, source_of
from resum._table import Table, column, from_csv

_HIGHEST_DEGREE = 10_000


class Pade:
    """The Padé approximant P/Q, from `resum.pade`. Call it for values, as one does a `Fit`."""

    def __init__(
        self, series: Any, entry: tuple[int, int], options: Mapping[str, Any], wide: WidePade | None
    ) -> None:
        self._series, self._entry, self._options, self._wide = series, entry, options, wide

    @cached_property
    def _source(self) -> Source:
        return self._series if isinstance(self._series, Source) else source_of(self._series)

    @cached_property
    def _solved(self) -> Any:
        options = {"entry": self._entry, **self._options}
        result, remarks = self._source.execute("pade", options, "json")
        warn(remarks)
        return parsed(result, options)

    @cached_property
    def _fit(self) -> Fit:
        return Fit(self._source, {"entry": self._entry, **self._options})

    def __call__(self, x: Any) -> Any:
        """The value at `x`: a number, or an array of the same shape. It is NaN at a pole."""
        wide = self._wide
        if wide is not None and (value := wide.value(x)) is not None:
            return value
        points = as_array(x)
        if wide is None or points.dtype != float or not points.shape:
            return self._fit(points)
        flat = np.require(points, requirements=["C", "A"]).reshape(-1)
        values = wide.values(flat, flat.size <= MANY)
        unsure = np.isnan(values)
        if unsure.any():
            values[unsure] = self._fit(flat[unsure])
        return values.reshape(points.shape)

    def _numbers(self, name: str) -> NDArray[Any]:
        return column([number(found) for found in self._solved[name]])

    @property
    def numerator(self) -> NDArray[Any]:
        """The coefficients of P, constant first."""
        return self._numbers("numerator")

    @property
    def denominator(self) -> NDArray[Any]:
        """The coefficients of Q, which start with 1."""
        return self._numbers("denominator")

    @property
    def poles(self) -> NDArray[Any]:
        """The roots of Q, nearest first, each as often as its multiplicity."""
        counts = [int(pole["multiplicity"]) for pole in self._solved["poles"]]
        return np.repeat(self._numbers("poles"), counts)

    @property
    def zeros(self) -> NDArray[Any]:
        """The roots of P, likewise."""
        return self._numbers("zeros")

    @property
    def exact(self) -> tuple[list[Fraction], list[Fraction]] | None:
        """The coefficients of P and of Q as fractions, if they are real."""
        found = self._solved["exact"]
        if not found or any("i" in term for term in found["numerator"] + found["denominator"]):
            return None
        return list(map(exact, found["numerator"])), list(map(exact, found["denominator"]))

    def to_sympy(self) -> Any:
        """The formula in the symbol `x`."""
        options = {"entry": self._entry, "digits": 20 + sum(self._entry), **self._options}
        return as_sympy(self._source.execute("pade", options, "python")[0])

    def __repr__(self) -> str:
        return f"<resum.Pade [{self._entry[0]}/{self._entry[1]}] of {self._source}>"

    def _repr_latex_(self) -> str | None:
        return self._fit._repr_latex_()

    def __getstate__(self) -> tuple[Any, ...]:
        series = self._source.state() if self._wide is None else self._series
        return 1, self._wide is not None, series, self._entry, self._options

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        check_version(state[0])
        _, is_plain, series, entry, options = state
        wide = wide_pade(series, *entry) if is_plain else None
        Pade.__init__(self, series if is_plain else Source(*series), entry, options, wide)


def pade(series: Any, l: int, m: int, **options: Any) -> Pade:
    """The Padé approximant whose numerator has degree `l`, and whose denominator has degree `m`.

    `series` is as for `resum.fit`, and the options are those of `resum pade`. For error bars, use
    `resum.fit(series, entry=(l, m))`.

    Raises:
        NoResultError: If the entry does not exist.

    >>> import resum
    >>> p = resum.pade([1, 1, "1/2", "1/6", "1/24", "1/120"], 3, 2)
    >>> p.denominator.tolist(), round(p(1), 5)
    ([1.0, -0.4, 0.05], 2.71795)
    """
    for degree in (l, m):
        if not (isinstance(degree, (int, np.integer)) and 0 <= degree <= _HIGHEST_DEGREE):
            raise InputError(f"a degree is a whole number from 0 up to the order, not {degree!r}")
    if type(series) is np.ndarray and series.ndim == 1 and series.dtype.char in "dlq":
        series = series.tolist()
    if not options and (wide := wide_pade(series, l, m)) is not None:
        return Pade(tuple(series), (l, m), options, wide)
    if "at" in options:
        raise InputError("`at` is asked of the approximant: call it")
    found = Pade(source_of(series), (int(l), int(m)), options, None)
    found._solved  # noqa: B018
    return found


def pade_table(series: Any, at: Any = None, *, progress: Progress = False, **options: Any) -> Table:
    """Every Padé approximant, with its values `at` some points. The options are `resum pade`'s.

    >>> import resum
    >>> table = resum.pade_table([1, 1, 0.5], at=0.5)
    >>> table.value[(table.l == 1) & (table.m == 1)].tolist()
    [1.6666666666666667]
    """
    result, remarks = source_of(series).execute("pade", {"at": at, **options}, "csv", progress)
    warn(remarks)
    return from_csv(result, options.get("digits") is not None)

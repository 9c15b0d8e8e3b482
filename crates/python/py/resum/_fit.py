"""A summed series."""

import dataclasses
import json
import math
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np

from resum import _native
from resum._native import InputError, NoResultError
from resum._options import Progress, Remarks, arguments, calling, check_version, reworded, warn
from resum._points import MANY, as_array, is_finite, number, shaped, written
from resum._series import Source, source_of
from resum._table import Table, from_rows

_PLOTTED = 121
_LONGEST_SHOWN = 40


def parsed(result: str, options: Mapping[str, Any]) -> Any:
    """The command's JSON, with `Decimal`s where the options ask for digits."""
    if options.get("digits") is None:
        return json.loads(result, parse_int=lambda whole: float(whole))
    return json.loads(result, parse_float=Decimal, parse_int=Decimal)


def double(value: Any) -> float:
    """A number of that JSON as a float; NaN if there is none."""
    return math.nan if value is None else float(value)


@dataclasses.dataclass(frozen=True)
class Estimate:
    """Values with their 95 % intervals, each in the shape of the points. What is missing is NaN.

    Attributes:
        x: The points.
        value: Floats or complex numbers; `Decimal`s if the fit was asked for `digits`.
        low: The lower end of the interval, which is that of the real part.
        high: Its upper end.
        truncation: The half-width that comes from the missing terms.
        noise: The half-width that comes from the coefficients' uncertainties.
        explanation: Which methods carry the answer, and what limits it.
    """

    x: Any
    value: Any
    low: Any
    high: Any
    truncation: Any
    noise: Any
    explanation: list[str] = dataclasses.field(repr=False)

    def to_pandas(self) -> Any:
        """A data frame with a row for each point."""
        names = [field.name for field in dataclasses.fields(self) if field.repr]
        return Table({name: np.ravel(getattr(self, name)) for name in names}).to_pandas()


@dataclasses.dataclass(frozen=True)
class PowerLaw:
    """amplitude / (x_c − x)^exponent at a singularity, or amplitude · x^exponent at infinity.

    Each number has the ends of its 95 % interval, or NaN.
    """

    x_c: Any
    x_c_low: float
    x_c_high: float
    exponent: Any
    exponent_low: float
    exponent_high: float
    amplitude: Any
    amplitude_low: float
    amplitude_high: float


def _power_law(found: Mapping[str, Any] | None) -> PowerLaw | None:
    def field(name: str) -> Any:
        value = number((found or {}).get(name, math.inf))
        return double(value) if value is None or name.endswith(("_low", "_high")) else value

    return PowerLaw(*(field(f.name) for f in dataclasses.fields(PowerLaw))) if found else None


def _row(found: Mapping[str, Any]) -> dict[str, Any]:
    noise = found.get("noise")
    return {
        "value": number(found.get("value"), found.get("imag")),
        **{name: double(found.get(name)) for name in ("low", "high", "truncation")},
        "noise": (double(noise["high"]) - double(noise["low"])) / 2 if noise else math.nan,
    }


class Fit:
    """A series summed by one method or by `auto`, from `resum.fit`. Call it for values.

    Attributes:
        method: The method's name.
        order: The index of the last term that is used.
    """

    def __init__(self, source: Source, options: Mapping[str, Any]) -> None:
        self._source, self._options = source, dict(options)
        with calling():
            self._native = _native.Fit(*source.call("sum", options))
        self.method, self.order, self._label, self._remarks = self._native.about()

    def _ask(self, form: str, progress: Progress = False, **asked: Any) -> tuple[str, Remarks]:
        flags = arguments({"digits": self._options.get("digits"), **asked})
        with calling(progress) as report:
            result, remarks = self._native.ask(["sum", "-", f"--format={form}", *flags], report)
        return result, [remark for remark in remarks if remark not in self._remarks]

    def _summary(self, progress: Progress = False, **asked: Any) -> Any:
        result, remarks = self._ask("json", progress, **asked)
        # The command speaks of all its results at once.
        subject = "for a_" if "predict" in asked else "for the singularity" if not asked else None
        others = tuple({"for a_", "for the singularity"} - {subject})
        warn([remark for remark in remarks if not remark[1].startswith(others)])
        return parsed(result, self._options)

    def __call__(self, x: Any) -> Any:
        """The value at `x`: a number, or an array of the same shape. It is NaN where there is none.

        >>> import resum
        >>> resum.fit([1, 1, 1], method="pade")([[0.5], [0.75]]).tolist()
        [[2.0], [4.0]]
        """
        points = as_array(x)
        if points.size > MANY and points.dtype.kind in "iuf":
            return self._quickly(points)
        texts = written(points)
        found: list[Any] = []
        finite = [point for point in texts if is_finite(point)]
        for start in range(0, len(finite), 10 * MANY):
            with calling():
                values, remarks = self._native.values(",".join(finite[start : start + 10 * MANY]))
            warn(remarks)
            found += [z if z.imag or points.dtype.kind == "c" else z.real for z in values]
        limit = self.estimate(math.inf).value if "inf" in texts else None
        known = {**dict(zip(finite, found, strict=True)), "inf": double(limit)}
        return shaped([known.get(point) for point in texts], points.shape)

    def _quickly(self, points: Any) -> Any:
        flat = points.astype(float, copy=False).ravel()
        values = self._native.quick_values(flat)
        # A few points go the whole way, for their warnings and for values that are not real.
        missing = np.flatnonzero(np.isnan(values) & ~np.isnan(flat))
        again = np.concatenate([missing[: MANY - 2], [np.argmin(flat), np.argmax(flat)]])
        exact = self(flat[again])
        if np.iscomplexobj(exact):
            return np.concatenate(
                [self(part) for part in np.split(flat, range(MANY, flat.size, MANY))]
            ).reshape(points.shape)
        values[again] = exact
        return values.reshape(points.shape)

    def estimate(self, x: Any, *, progress: Progress = False) -> Estimate:
        """The values at `x` with their 95 % intervals. `x` may be infinite, for the limit.

        >>> import resum
        >>> e = resum.fit("hard-disks").estimate(0.5)
        >>> round(e.low, 3), round(e.high, 3)
        (4.106, 4.107)
        """
        points = as_array(x)
        texts = written(points)
        asked = [point for point in texts if is_finite(point)] + ["inf"] * ("inf" in texts)
        found = self._summary(progress, at=asked) if asked else {"values": [], "explanation": []}
        known = dict(zip(asked, found["values"], strict=True))
        rows = [_row(known.get(point, {})) for point in texts]
        return Estimate(
            x=points if points.shape else points.item(),
            explanation=found["explanation"],
            **{name: shaped([row[name] for row in rows], points.shape) for name in _row({})},
        )

    @cached_property
    def singularity(self) -> PowerLaw | None:
        """The first singularity on the positive axis, if there is one.

        >>> import resum
        >>> resum.fit([1, 4, 12, 32, 80, 192]).singularity.x_c
        0.5
        """
        return _power_law(self._summary()["singularity"])

    @cached_property
    def asymptote(self) -> PowerLaw | None:
        """The power law at large x, if there is one."""
        return _power_law(self._summary(at="inf")["asymptote"])

    def predict(self, count: int = 3) -> Table:
        """The next coefficients: `n`, `value`, and the ends `low` and `high` of each interval.

        >>> import resum
        >>> resum.fit([1, 4, 12, 32, 80, 192]).predict(2).value.tolist()
        [448.0, 1024.0]
        """
        found = self._summary(predict=count)["predicted"]
        return from_rows({"n": int(term["n"]), **_row(term)} for term in found)

    def formula(self, notation: str = "python") -> str:
        """The formula in `python` or `latex`. For a blend it is the closest one, with a warning."""
        if notation not in ("python", "latex"):
            raise InputError(f"the notation is 'python' or 'latex', not {notation!r}")
        formula, remarks = self._ask(notation)
        warn(remarks)
        return formula.strip()

    def to_sympy(self) -> Any:
        """The formula in the symbol `x`; an `Eq` in `f(x)` if the sum is only known to solve one.

        A blend of methods has no formula, so this gives the closest one and warns how close it is.

        >>> import resum
        >>> float(resum.fit([1, 1, 1], method="pade").to_sympy().subs("x", 0.5))
        2.0
        """
        # The terms of a formula cancel, the more the higher its order.
        digits = self._options.get("digits") or 20 + self.order
        formula, remarks = self._ask("python", digits=digits)
        warn(remarks)
        return as_sympy(formula)

    def plot(self, start: Any = None, stop: Any = None, *, ax: Any = None, **style: Any) -> Any:
        """Draws the sum and its interval on matplotlib axes, and gives the axes.

        It takes a range, the end of a range from 0, or an array of points. `style` is the line's.
        """
        from matplotlib import pyplot

        if hasattr(start, "fill_between"):
            ax, start = start, None
        if start is None and stop is None:
            natural = [float(line.split(",")[0]) for line in self._ask("csv")[0].splitlines()[1:]]
            ends = [*natural, 2 * natural[0] - natural[1]] if natural[1:] else [0, *natural]
            start, stop = max(min(ends), min(0, *natural)), max(natural)
        if np.ndim(start) == 0:
            ends = [0, start] if stop is None else [start or 0, stop]
            start = np.linspace(*map(float, ends), _PLOTTED)  # type: ignore[call-overload]
        found = self.estimate(np.ravel(start).astype(float))
        ax = pyplot.gca() if ax is None else ax
        values = np.asarray(found.value, dtype=complex).real
        (line,) = ax.plot(found.x, values, **{"label": self._label, **style})
        ax.fill_between(found.x, found.low, found.high, color=line.get_color(), alpha=0.25, lw=0)
        ax.set_xlabel(ax.get_xlabel() or "x")
        return ax

    def __repr__(self) -> str:
        return f"<resum.Fit: {self._label}, from a_0 to a_{self.order} of {self._source}>"

    def _repr_latex_(self) -> str | None:
        try:
            shown = self.order <= _LONGEST_SHOWN
            formula, remarks = self._ask("latex", digits=6) if shown else ("", [])
        except NoResultError:
            return None
        caveats = [reworded(text) for code, text in remarks if code.endswith("-formula")]
        sign = "" if "=" in formula else r"f(x) \approx " if caveats else "f(x) = "
        heading = "; ".join([self._label, *caveats])
        return f"{heading}: $${sign}{formula.strip()}$$" if formula else None

    def __getstate__(self) -> tuple[Any, ...]:
        return 1, self._source.state(), self._options

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        check_version(state[0])
        Fit.__init__(self, Source(*state[1]), state[2])


def as_sympy(formula: str) -> Any:
    """A formula in the command's Python notation, for SymPy."""
    import sympy

    f = sympy.Function("f")
    expression = sympy.sympify(formula.replace(f"{math.e}**(", "exp("), {"f": f})
    return sympy.Eq(expression, 0) if expression.has(f) else expression


def fit(
    series: Any,
    uncertainties: Any = None,
    method: str | None = None,
    order: int | None = None,
    **options: Any,
) -> Fit:
    """Sums a series.

    Args:
        series: The coefficients, constant first; a SymPy series; a `Series`; or a name, path or
            text, as for the command.
        uncertainties: A standard deviation for each coefficient.
        method: `auto` by default, or one such as `factor`, `pade`, `borel` or `levin`.
        order: The index of the last term to use.
        options: The other options of `resum sum`, such as `exponent_at_infinity` and `seed`.

    Raises:
        InputError: If the input or an option is bad.
        NoResultError: If the approximant does not exist.

    >>> import resum
    >>> euler = resum.fit([1, -1, 2, -6, 24, -120, 720, -5040])
    >>> round(euler(0.2), 6)
    0.852111
    """
    for name in options.keys() & {"at", "predict", "plot"}:
        raise InputError(f"`{name}` is asked of the fit: call it, or its `predict` or `plot`")
    given = {"method": method, "order": order, **options}
    found = Fit(source_of(series, uncertainties), given)
    warn(found._remarks)
    return found

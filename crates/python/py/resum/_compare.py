"""Comparison studies."""

import dataclasses
import html
import inspect
import json
import os
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from resum import _native
from resum._native import InputError
from resum._numbers import package_of, text
from resum._options import Progress, calling, warn
from resum._series import source_of
from resum._table import Table, from_csv, from_rows

Method = Callable[..., Any]


@dataclasses.dataclass(frozen=True, repr=False)
class Comparison:
    """The outcome of `resum.compare`.

    Attributes:
        finding: The conclusion, in sentences.
        ranking: The methods at the highest order, the best first.
        scores: Every method at every order, as in `scores.csv`.
        range: Where they were scored.
    """

    finding: list[str]
    ranking: Table
    scores: Table
    range: tuple[float, float]

    def to_pandas(self) -> Any:
        """The scores as a data frame."""
        return self.scores.to_pandas()

    def __repr__(self) -> str:
        return "\n".join([*self.finding, repr(self.ranking)])

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(' '.join(self.finding))}</p>{self.ranking._repr_html_()}"


def _fitter(method: Method) -> Method:
    """The method as a function from a list of terms to a function of x."""
    if not callable(method):
        raise InputError(f"a method of your own is a function, not {method!r:.60}")
    try:
        inspect.signature(method).bind(None)
    except TypeError:
        return lambda terms: lambda x: method(np.array(terms), x)
    except ValueError:
        pass
    return lambda terms: method(np.array(terms))


def _named(methods: Any) -> Iterable[tuple[str, Method]]:
    if isinstance(methods, Mapping):
        return [(str(name), method) for name, method in methods.items()]
    listed = methods if isinstance(methods, list | tuple) else [methods]
    return [(getattr(method, "__name__", "own"), method) for method in listed]


def _as_csv(reference: Any) -> str:
    if package_of(reference) == "pandas":
        return str(reference.to_csv(index=reference.ndim == 1 or any(reference.index.names)))
    if not isinstance(reference, Mapping):
        if not isinstance(reference, tuple) or len(reference) not in (2, 3):
            raise InputError("give reference values as (x, values) or (x, values, uncertainties)")
        reference = dict(zip(["x", "value", "uncertainty"], reference, strict=False))
    columns = [list(np.ravel(cells)) for cells in reference.values()]
    if len(set(map(len, columns))) != 1:
        raise InputError("the columns of the reference differ in length")
    rows = [["" if c != c else text(c) for c in row] for row in zip(*columns, strict=True)]
    return "\n".join(map(",".join, [list(map(str, reference)), *rows]))


def compare(
    series: Any,
    reference: Any = None,
    *,
    methods: Mapping[str, Method] | Iterable[Method] | Method = (),
    out: str | os.PathLike[str] | None = None,
    uncertainties: Any = None,
    progress: Progress = False,
    **options: Any,
) -> Comparison:
    """Scores every method at every order, against a reference or against each other.

    Args:
        series: As for `resum.fit`.
        reference: A built-in name, a path, a function of x, a data frame, or a tuple of arrays
            `(x, values)` or `(x, values, uncertainties)`.
        methods: Your own, as functions or by name in a mapping. Each takes an array of
            coefficients and x, and gives the value; or takes the array alone, and gives a function
            of x. If it raises an exception, that is the reason in its row.
        out: A folder for the report, with its figures and LaTeX tables.
        uncertainties: As for `resum.fit`.
        progress: `True` to show it, or a function of the steps done and their total.
        options: The other options of `resum compare`, such as `range` and `order`.

    >>> import math, resum
    >>> def halfway(a, x):  # the mean of the last two partial sums
    ...     return sum(c * x**n for n, c in enumerate(a)) - a[-1] * x ** (len(a) - 1) / 2
    >>> study = resum.compare("0, 1, -1/2, 1/3", math.log1p, range=(0.1, 1), methods=[halfway])
    >>> "halfway" in study.ranking.method
    True
    """
    source = source_of(series, uncertainties)
    own = [(name, _fitter(method)) for name, method in _named(methods)]
    function = None
    if callable(reference):
        function, reference = (getattr(reference, "__name__", "the reference"), reference), None
    with tempfile.TemporaryDirectory() as scratch, calling(progress) as report:
        if reference is not None and not isinstance(reference, str | os.PathLike):
            content, reference = _as_csv(reference), Path(scratch, "reference.csv")
            reference.write_text(content, encoding="utf-8")
        folder = Path(scratch, "report") if out is None else Path(out)
        asked = {"reference": reference, "out": folder, **options}
        call = source.call("compare", asked, "--format=json")
        result, remarks = _native.execute(*call, report, own, function)
        scores = from_csv((folder / "scores.csv").read_text(encoding="utf-8"))
    warn(remarks)
    found = json.loads(result)
    return Comparison(found["finding"], from_rows(found["ranking"]), scores, tuple(found["range"]))

"""Series: from Python's objects, from files, and built in."""

import dataclasses
import itertools
import json
import os
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from resum import _native
from resum._native import InputError
from resum._numbers import are_correlated, package_of, split_uncertain, text
from resum._options import Progress, Remarks, arguments, calling, check_version, warn
from resum._table import Table, from_rows

# Past the reader's own limits, so that it words the refusal.
_MOST_TERMS = 200_000
_MOST_BYTES = 1 << 28


@dataclasses.dataclass(frozen=True)
class Source:
    """A built-in or typed series by its name, or a file's content, with options for reading."""

    name: str
    content: bytes | None = None
    options: Mapping[str, Any] = dataclasses.field(default_factory=dict)

    def call(
        self, command: str, options: Mapping[str, Any], *more: str
    ) -> tuple[list[str], tuple[str, bytes] | None]:
        """The arguments and the standard input of a command."""
        flags = [command, *arguments({**self.options, **options}), *more, "--"]
        if self.content is None:
            return [*flags, self.name], None
        return [*flags, "-"], (self.name, self.content)

    def execute(
        self, command: str, options: Mapping[str, Any], form: str, progress: Progress = False
    ) -> tuple[str, Remarks]:
        """What a command prints in this format, and its warnings."""
        with calling(progress) as report:
            call = self.call(command, options, f"--format={form}")
            return _native.execute(*call, report, [], None)

    def __str__(self) -> str:
        return self.name if len(self.name) < 32 else f"{self.name[:14]}…{self.name[-16:]}"

    def state(self) -> tuple[Any, ...]:
        """What a pickle holds."""
        return self.name, self.content, dict(self.options)


def _listed(values: Any, what: str) -> list[Any]:
    if isinstance(values, Set | bytes | str) or not isinstance(values, Iterable):
        raise InputError(f"the {what} must be a sequence of numbers, not {type(values).__name__}")
    if package_of(values) == "pandas":
        values = values.to_numpy()  # type: ignore[attr-defined]
    if isinstance(values, np.ndarray):
        if values.size not in values.shape:
            raise InputError(f"the {what} must be one row or column, not of shape {values.shape}")
        values = values.flat
    return list(itertools.islice(values, _MOST_TERMS))


def _cell(value: Any, what: str, n: Any) -> str:
    try:
        cell = text(value)
    except InputError as error:
        raise InputError(f"{what} {n}: {error}") from None
    # A reader may take these for a remark, a blank or the next cell.
    is_absent = not cell or "nan" in cell.lower() or "inf" in cell.lower()
    if is_absent or any(mark in cell for mark in '\n\r,;#"') or not any(map(str.isdigit, cell)):
        raise InputError(f"{what} {n}: {cell!r:.60} is not a finite number")
    return cell


def _warn_if_correlated(terms: list[Any]) -> None:
    if are_correlated(terms):
        message = "the coefficients are correlated, but are sampled as if they were independent"
        warn([("correlated", f"{message}; the intervals may be too wide or too narrow")])


def _in_full(cell: Any) -> Any:
    value, sigma = split_uncertain(cell)
    if sigma is not None:
        return f"{text(value)}±{text(sigma)}"
    return text(cell) if package_of(cell) == "mpmath" else cell


def _of_frame(frame: Any) -> bytes:
    """pandas writes an object as it prints, which for these is rounded."""
    frame = frame.to_frame() if frame.ndim == 1 else frame.copy()
    for place in np.flatnonzero(frame.dtypes == np.dtype(object)):
        cells = list(frame.iloc[:, place])
        _warn_if_correlated(cells)
        frame.isetitem(place, np.fromiter(map(_in_full, cells), object))
    return str(frame.to_csv(index=any(frame.index.names))).encode()


def _of_numbers(coefficients: Any, uncertainties: Any) -> bytes:
    indices = list(coefficients) if isinstance(coefficients, Mapping) else None
    terms = _listed(coefficients if indices is None else coefficients.values(), "coefficients")
    if not terms:
        raise InputError("there are no coefficients")
    values, sigmas = zip(*map(split_uncertain, terms), strict=True)
    _warn_if_correlated(terms)
    if uncertainties is not None:
        if any(sigma is not None for sigma in sigmas):
            raise InputError("the coefficients have uncertainties of their own; give them once")
        sigmas = tuple(_listed(uncertainties, "uncertainties"))
        if len(sigmas) != len(values):
            raise InputError(f"{len(values)} coefficients have {len(sigmas)} uncertainties")
    cells = [_cell(value, "coefficient", n) for n, value in enumerate(values)]
    if indices is None and all(sigma is None for sigma in sigmas):
        return ("[" + ", ".join(cells) + "]").encode()
    columns = {"coefficient": cells}
    if indices is not None:
        columns["n"] = [_cell(n, "the index", n) for n in indices]
    if any(sigma is not None for sigma in sigmas):
        # NaN is how an array or a data frame holds a blank.
        columns["uncertainty"] = [
            "" if sigma is None or sigma != sigma else _cell(sigma, "uncertainty", n)
            for n, sigma in enumerate(sigmas)
        ]
    rows = [tuple(columns), *zip(*columns.values(), strict=True)]
    return "\n".join(map(",".join, rows)).encode()


def _of_name(name: str) -> Source:
    if os.path.isfile(name) and name not in datasets()["name"]:
        try:
            with open(name, "rb") as file:
                return Source(name.encode(errors="replace").decode(), file.read(_MOST_BYTES))
        except OSError as error:
            raise InputError(f"{name}: {error.strerror}") from None
    return Source("the text", name.encode()) if "\n" in name else Source(name)


def source_of(series: Any, uncertainties: Any = None) -> Source:
    """All that may stand for a series, in the form that the command reads."""
    package, kind = package_of(series), type(series).__name__
    if isinstance(series, Series):
        source = series._source
    elif isinstance(series, str | os.PathLike):
        source = _of_name(os.fsdecode(series))
    elif hasattr(type(series), "_as_csv"):
        source = Source("the coefficients", series._as_csv())
    elif hasattr(series, "read"):
        content = series.read(_MOST_BYTES)
        source = Source("the file", content.encode() if isinstance(content, str) else content)
    elif package == "sympy" and not isinstance(series, Iterable):
        printed = series.as_expr() if kind == "Poly" else series
        source = Source("the expression", str(printed).encode())
    elif package == "pandas" and (kind == "DataFrame" or getattr(series, "index", None).name):  # type: ignore[union-attr]
        source = Source("the data frame", _of_frame(series))
    else:
        if isinstance(series, np.poly1d):
            series = series.coeffs[::-1]
        elif package == "numpy" and hasattr(series, "convert"):
            series = series.convert(kind=np.polynomial.Polynomial).coef
        return Source("the list", _of_numbers(series, uncertainties))
    if uncertainties is not None:
        raise InputError("`uncertainties` go with a sequence of coefficients, not a file or a name")
    return source


class Series:
    """A series as it was read, from `resum.read` or `resum.dataset`.

    Attributes:
        name: That of the file or the data set.
        coefficients: The terms, constant first: `Fraction`s, or `complex` where they are not real.
        uncertainties: A standard deviation for each, or `None`.
        description: How the input was understood, or where it comes from.
    """

    def __init__(self, source: Source) -> None:
        self._source = source
        with calling():
            read, self._remarks = _native.read(*source.call("sum", {}))
        self.name, terms, self.uncertainties, self.description = read
        self.coefficients: list[Fraction | complex] = [
            exact(real) if imaginary == "0" else complex(exact(real), exact(imaginary))
            for real, imaginary in terms
        ]

    def __len__(self) -> int:
        return len(self.coefficients)

    def __repr__(self) -> str:
        return f"<resum.Series {self.name}: {len(self)} terms; {'; '.join(self.description)}>"

    def to_pandas(self) -> Any:
        """The terms as floats, with their uncertainties."""
        rows = enumerate(zip(self.coefficients, self.uncertainties, strict=True))
        table = from_rows({"n": n, "coefficient": a * 1.0, "uncertainty": s} for n, (a, s) in rows)
        return table.to_pandas()

    def __getstate__(self) -> tuple[Any, ...]:
        return 1, self._source.state()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        check_version(state[0])
        Series.__init__(self, Source(*state[1]))


def exact(fraction: str) -> Fraction:
    """The fraction that is written so, however long it is."""
    top, _, bottom = fraction.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


def read(file: Any, **options: Any) -> Series:
    """Reads a series from a path, an open file, a data frame or a text.

    The options are the command's for reading, such as `where`, `column`, `virial` and `about`.

    >>> import io, resum
    >>> file = io.StringIO("T,n,B\\n1,2,-5.3\\n1,3,1.9\\n2,2,-1.25\\n2,3,2")
    >>> resum.read(file, where={"T": 2}).coefficients
    [Fraction(1, 1), Fraction(-5, 4), Fraction(2, 1)]
    """
    source = source_of(file)
    series = Series(dataclasses.replace(source, options={**source.options, **options}))
    warn(series._remarks)
    return series


def _described(*name: str) -> Any:
    with calling():
        return json.loads(
            _native.execute(["datasets", "--format=json", "--", *name], None, None, [], None)[0]
        )


def datasets() -> Table:
    """Lists the built-in series, reference equations and reference values, with their sources.

    >>> import resum
    >>> "hard-spheres" in resum.datasets().name
    True
    """
    return from_rows(_described()["datasets"])


def dataset(name: str) -> Any:
    """A built-in `Series`, or the `Table` of a reference's values or coefficients.

    >>> import resum
    >>> len(resum.dataset("hard-spheres")), list(resum.dataset("hard-disks-md"))[:1]
    (11, ['density'])
    """
    found = _described(name)
    return Series(Source(found["name"])) if found["kind"] == "series" else from_rows(found["data"])

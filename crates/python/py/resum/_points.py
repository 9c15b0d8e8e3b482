"""Points of any shape, and results in that shape."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from resum._native import InputError
from resum._numbers import text
from resum._table import column

# More real points than this are evaluated in doubles, as the exact path would take long.
MANY = 10_000


def as_array(x: Any) -> NDArray[Any]:
    """An array that has lost nothing of its numbers. A masked entry is NaN."""
    try:
        points = np.ma.filled(x * 1.0, np.nan) if np.ma.isMaskedArray(x) else np.asarray(x)
    except ValueError as error:
        raise InputError(f"the points are not an array: {error}") from None
    if points.dtype.kind not in "iufcOU":
        raise InputError(f"the points must be numbers, not of type {points.dtype}")
    return points.astype(float) if points.dtype.kind == "f" and points.itemsize < 8 else points


def written(points: NDArray[Any]) -> list[str]:
    """Each point as text, in the order of `ravel`."""
    texts = [text(x) for x in points.flat]
    for x in texts:
        if not x or "," in x or ":" in x:
            raise InputError(f"the point {x!r:.60} is not one number")
    return texts


def is_finite(point: str) -> bool:
    """Whether a point that is written so is finite."""
    return "nan" not in point.lower() and "inf" not in point.lower()


def shaped(cells: list[Any], shape: tuple[int, ...]) -> Any:
    """An array of that shape, or a plain number for no shape at all."""
    array = column([float(cell) if type(cell) is int else cell for cell in cells]).reshape(shape)
    return array if shape else array.item()


def number(real: Any, imaginary: Any = None) -> Any:
    """A number of the command's JSON. One that is complex and has many digits stays text."""
    if isinstance(real, dict):
        real, imaginary = real["re"], real["im"]
    if real is None or not imaginary:
        return real
    if isinstance(real, float) and isinstance(imaginary, float):
        return complex(real, imaginary)
    return f"{real}{imaginary:+}j"

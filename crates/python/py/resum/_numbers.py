"""Python's numbers as the text that the command reads. Nothing here imports an optional package."""

import math
import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from resum._native import InputError

# A binary number with no more bits than this was surely not rounded.
_PLAINLY_EXACT_BITS = 32
_IRRATIONAL_DIGITS = 60


def package_of(value: object) -> str:
    """The top-level package that defines the value's type."""
    return type(value).__module__.partition(".")[0]


def _whole(value: Any) -> str:
    # `str` refuses integers of more than 4,300 digits.
    return format(Decimal(int(value)), "f")


def _fraction(top: Any, bottom: Any) -> str:
    return _whole(top) if bottom == 1 else f"{_whole(top)}/{_whole(bottom)}"


def _numpy_float(value: np.floating[Any]) -> str:
    shortest = np.format_float_scientific(value)
    if not np.isfinite(value) or Fraction(shortest) == Fraction(*value.as_integer_ratio()):
        return repr(float(shortest))
    # A fixed number of digits tells the reader how it was rounded.
    return np.format_float_scientific(value, np.finfo(value.dtype).precision, unique=False)


def _mpmath_float(value: Any) -> str:
    _, mantissa, exponent, bits = value._mpf_
    if not mantissa:
        return repr(float(value))
    if bits <= _PLAINLY_EXACT_BITS and abs(exponent) < 10_000:
        exact = int(mantissa) * Fraction(2) ** exponent * (-1 if value < 0 else 1)
        return _fraction(exact.numerator, exact.denominator)
    if bits <= 53 and abs(exponent) < 900:
        return repr(float(value))
    digits = max(value.context.dps, int(bits * math.log10(2)))
    return str(value.context.nstr(value, digits))


def _complex(real: object, imaginary: object) -> str:
    first, second = text(real), text(imaginary)
    if imaginary == 0:
        return first
    return f"{first}{'' if second.startswith('-') else '+'}{second}i"


def _sympy(value: Any) -> str:
    if value.is_Rational:
        return _fraction(value.p, value.q)
    if value.is_Float:
        return repr(float(value)) if value._prec <= 53 and abs(value) < 1e300 else str(value)
    if not (getattr(value, "is_number", False) and value.is_finite):
        raise InputError(f"{value} is not a number")
    real, imaginary = value.as_real_imag()
    return _complex(real, imaginary) if imaginary else str(value.evalf(_IRRATIONAL_DIGITS))


def text(value: Any) -> str:
    """An exact number stays exact, and a float becomes the shortest decimal that rounds to it."""
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, str):
        return value.strip()
    if package_of(value) == "sympy":
        return _sympy(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return _fraction(value.numerator, value.denominator)
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, np.floating):
        return _numpy_float(value)
    if hasattr(value, "_mpf_"):
        return _mpmath_float(+value if callable(value) else value)
    if isinstance(value, complex | np.complexfloating) or hasattr(value, "_mpc_"):
        return _complex(value.real, value.imag)
    if isinstance(value, np.ndarray) and value.ndim == 0 and value is not np.ma.masked:
        return text(value[()])
    raise InputError(f"{value!r:.60} is not a number")


def split_uncertain(value: Any) -> tuple[Any, float | None]:
    """The value and the standard deviation of an `uncertainties` or `gvar` number."""
    if package_of(value) == "uncertainties":
        return value.nominal_value, value.std_dev
    if package_of(value) == "gvar":
        return value.mean, value.sdev
    return value, None


def are_correlated(values: list[Any]) -> bool:
    """Whether any two of the `uncertainties` or `gvar` numbers among these are correlated."""
    for package, function in [("uncertainties", "covariance_matrix"), ("gvar", "evalcov")]:
        own = [value for value in values if package_of(value) == package]
        if len(own) > 1:
            covariance = np.array(getattr(sys.modules[package], function)(own))
            sigma = np.sqrt(np.diag(covariance))
            if np.any(np.abs(np.triu(covariance, 1)) > 1e-3 * np.outer(sigma, sigma)):
                return True
    return False

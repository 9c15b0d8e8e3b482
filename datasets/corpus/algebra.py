"""Truncated power series over the rationals, and functions of a series or of a number alike."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import factorial, prod
from typing import Any

import mpmath as mp

# A Series or an mpmath number.
Value = Any

# Dividing by x loses a term, so a few more are carried than the corpus keeps.
CARRIED = 26


def fraction(number: Value) -> Fraction:
    """An integer or a fraction as it is; an mpmath number with all its bits."""
    if isinstance(number, (int, Fraction)):
        return Fraction(number)
    return Fraction(*mp.libmp.to_rational(mp.mpf(number)._mpf_))


def real(number: int | Fraction | str) -> Value:
    exact = Fraction(number)
    return mp.mpf(exact.numerator) / exact.denominator


class Series:
    """a_0 + a_1 x + ..., known as far as `terms` goes."""

    def __init__(self, terms: Iterable[Value]) -> None:
        self.terms = [fraction(term) for term in terms]

    def __add__(self, other: Value) -> Series:
        pairs = zip(self.terms, lift(other).terms, strict=False)
        return Series(a + b for a, b in pairs)

    def __neg__(self) -> Series:
        return Series(-a for a in self.terms)

    def __sub__(self, other: Value) -> Series:
        return self + -lift(other)

    def __rsub__(self, other: Value) -> Series:
        return lift(other) + -self

    def __mul__(self, other: Value) -> Series:
        a, b = self.terms, lift(other).terms
        length = min(len(a), len(b))
        return Series(sum(a[k] * b[n - k] for k in range(n + 1)) for n in range(length))

    def __truediv__(self, other: Value) -> Series:
        a, b = self.terms, lift(other).terms
        while b[0] == 0:
            assert a[0] == 0, "the quotient has a pole at the origin"
            a, b = a[1:], b[1:]
        quotient: list[Fraction] = []
        for n in range(min(len(a), len(b))):
            known = sum(quotient[k] * b[n - k] for k in range(n))
            quotient.append((a[n] - known) / b[0])
        return Series(quotient)

    def __rtruediv__(self, other: Value) -> Series:
        return lift(other) / self

    __radd__ = __add__
    __rmul__ = __mul__

    def at(self, inner: Series) -> Series:
        """The composition with a series that has no constant term."""
        assert inner.terms[0] == 0
        result = Series(0 for _ in self.terms)
        for term in reversed(self.terms):
            result = result * inner + term
        return result

    def reverted(self) -> Series:
        """The inverse function, by Lagrange's formula."""
        ratio, raised = X / self, lift(1)
        terms = [Fraction(0)]
        for n in range(1, len(ratio.terms) + 1):
            raised = raised * ratio
            terms.append(raised.terms[n - 1] / n)
        return Series(terms)


def lift(value: Value) -> Series:
    return value if isinstance(value, Series) else Series([value] + [0] * (CARRIED - 1))


def terms(term: Callable[[int], Value]) -> Series:
    return Series(term(n) for n in range(CARRIED))


X = terms(lambda n: int(n == 1))


def rising(start: int | Fraction | str, n: int) -> Fraction:
    return prod((Fraction(start) + k for k in range(n)), start=Fraction(1))


def hypergeometric(upper: list[str], lower: list[str], scale: str = "1") -> Series:
    """The series of pFq(upper; lower; scale x)."""

    def term(n: int) -> Fraction:
        above = prod(rising(a, n) for a in upper) * Fraction(scale) ** n
        return above / prod(rising(b, n) for b in [*lower, "1"])

    return terms(term)


def analytic(term: Callable[[int], Value], function: Value) -> Callable[[Value], Value]:
    return lambda x: terms(term).at(x) if isinstance(x, Series) else function(x)


exp = analytic(lambda n: Fraction(1, factorial(n)), mp.exp)
sin = analytic(lambda n: Fraction(n % 2 * (-1) ** (n // 2), factorial(n)), mp.sin)
cos = analytic(lambda n: Fraction((n + 1) % 2 * (-1) ** (n // 2), factorial(n)), mp.cos)
atan = analytic(lambda n: Fraction(n % 2 * (-1) ** (n // 2), n or 1), mp.atan)
log1p = analytic(lambda n: Fraction((-1) ** (n + 1), n) if n else 0, mp.log1p)


def power(base: Value, exponent: str) -> Value:
    """A real power of a number, or of a series that starts with 1."""
    if isinstance(base, Series):
        return hypergeometric([str(-Fraction(exponent))], []).at(1 - base)
    return base ** real(exponent)


def sqrt(base: Value) -> Value:
    return power(base, "1/2")

"""Every way in which a series reaches Python."""

import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import gvar
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
from uncertainties import ufloat

import resum

x = sympy.Symbol("x")
HALVES = [Fraction(-1, 2) ** n for n in range(5)]
FLOATS = [float(a) for a in HALVES]


@pytest.mark.parametrize(
    "series",
    [
        HALVES,
        FLOATS,
        iter(FLOATS),
        [Decimal(a) for a in FLOATS],
        [str(a) for a in HALVES],
        [mpmath.mpf(a) for a in FLOATS],
        [sympy.Rational(a) for a in HALVES],
        [complex(a) for a in FLOATS],
        dict(enumerate(FLOATS)),
        np.array(FLOATS[::-1], dtype=">f4")[::-1],
        np.array(FLOATS, dtype=np.longdouble)[:, None],
        np.poly1d(FLOATS[::-1]),
        np.polynomial.Polynomial(FLOATS),
        pd.Series(FLOATS, index=range(7, 12)),
        pd.DataFrame({"n": range(5), "a": FLOATS}).iloc[::-1],
        pd.Series(FLOATS, name="a").rename_axis("n").iloc[::-1],
        sympy.series(2 / (2 + x), x, 0, 5),
        "1 - x/2 + x^2/4 - x^3/8 + x^4/16 + O(x^5)",
    ],
    ids=lambda series: type(series).__name__,
)
def test_each_kind_gives_the_same_terms(series: Any) -> None:
    assert resum.read(series).coefficients == HALVES


def test_exact_numbers_stay_exact() -> None:
    terms = [10**400 + 1, 234, Fraction(1, 3**200), np.int64(2**62 + 1)]
    assert resum.read(terms).coefficients == terms
    assert resum.read([1, 2 - 0.5j, mpmath.mpc(0, 1)]).coefficients == [1, 2 - 0.5j, 1j]
    with mpmath.workdps(50):
        assert abs(resum.read([1, mpmath.mpf(1) / 3]).coefficients[1] - Fraction(1, 3)) < 1e-49


@pytest.mark.parametrize(("kind", "width"), [(np.float32, 1e-3), (np.float64, 1e-7)])
def test_a_float_carries_its_rounding(kind: type, width: float) -> None:
    terms = np.array([(-1) ** n / (n + 1) for n in range(12)], dtype=kind)
    found = resum.fit(terms).estimate(2.0)
    assert found.low <= math.log(3) / 2 <= found.high < found.low + width


def test_uncertain_numbers_bring_their_errors() -> None:
    values, sigmas = [1, 4, 10, 18.4, 28.2], [0, 0.01, 0.02, 0.1, 0.3]
    expected = resum.fit(values, sigmas, method="pade").estimate(0.2)
    for make in (ufloat, gvar.gvar):
        terms = [1, *map(make, values[1:], sigmas[1:])]
        assert resum.fit(terms, method="pade").estimate(0.2) == expected
        with pytest.warns(resum.ResumWarning, match="correlated"):
            resum.fit([*terms, 2 * terms[-1]], method="pade")
    assert expected.noise > 1.96 * 0.01 * 0.2


@pytest.mark.parametrize("make", [ufloat, gvar.gvar])
def test_uncertain_numbers_in_a_frame_keep_their_digits(make: Any) -> None:
    terms = [make(1.23456, 0.1), make(3.45678, 1.49)]
    for frame in (
        pd.DataFrame({"n": [0, 1], "a": terms}),
        pd.Series(terms, name="a").rename_axis("n"),
    ):
        read = resum.read(frame)
        assert read.coefficients == [Fraction("1.23456"), Fraction("3.45678")]
        assert read.uncertainties == pytest.approx([0.1, 1.49], rel=1e-15)
    with pytest.warns(resum.ResumWarning, match="correlated"):
        resum.read(pd.DataFrame({"n": [0, 1], "a": [terms[0], 2 * terms[0]]}))


def test_a_file_is_read_with_the_options_of_the_command(tmp_path: Path) -> None:
    path = tmp_path / "-ϕ 1.csv"
    path.write_text("T;n;B\n1;2;-5,3\n1;3;1,9\n2;2;-1,25\n2;3;2\n")
    series = resum.read(path, where={"T": 2.0})
    with pytest.raises(resum.InputError, match="`where`"):
        resum.read(path)
    path.unlink()
    assert resum.fit(series, method="taylor", samples=0)(2) == 1 - 2.5 + 8


@pytest.mark.parametrize(
    "series",
    [
        [],
        None,
        3.5,
        {1, 2, 3},
        [1, math.nan, 2],
        [1, math.inf],
        [1, None],
        [1, True],
        [1, "2,5"],
        [1, ""],
        [[1, 2], [3, 4]],
        np.ones((2, 3)),
        np.ma.masked_equal([1, 2, 3], 2),
        [1, x],
        "no-such-file",
    ],
    ids=repr,
)
def test_bad_input_is_a_value_error(series: Any) -> None:
    with pytest.raises(ValueError):
        resum.fit(series)


def test_mistakes_are_named_as_keywords() -> None:
    with pytest.raises(resum.InputError, match="`exponent_at_infinity`"):
        resum.fit(FLOATS, exponent_at_infinty=1)
    with pytest.raises(resum.InputError, match="5 coefficients have 2"):
        resum.fit(FLOATS, [0, 1])
    with pytest.raises(resum.NoResultError):
        resum.pade([1, 0, 1], 1, 1)

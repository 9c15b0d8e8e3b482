"""What one does with a result."""

import copy
import math
import pickle
from typing import Any

import numpy as np
import pandas as pd
import pytest

import resum

LOG = "1, -1, 7/6, -35/24, 19/10, -917/360, 8791/2520, -97933/20160"
EXP = [1 / math.factorial(n) for n in range(11)]


@pytest.fixture(params=["fit", "pade", "exact pade"])
def function(request: pytest.FixtureRequest) -> Any:
    return {
        "fit": lambda: resum.fit(LOG, method="factor", order=6),
        "pade": lambda: resum.pade(np.array(EXP), 5, 5),
        "exact pade": lambda: resum.pade(LOG, 3, 4),
    }[request.param]()


def test_arrays_of_any_shape_and_stride(function: Any) -> None:
    grid = np.linspace(0, 2, 24).reshape(2, 3, 4)
    for points in (grid, grid.T, grid[:, ::-1, ::2], grid.astype(">f8"), np.arange(3), grid[:0]):
        values = function(points)
        assert values.shape == points.shape
        assert values.ravel().tolist() == [function(float(x)) for x in points.flat]
    assert type(function(np.float64(1))) is type(function(np.array(1.0))) is float
    assert math.isnan(function(math.nan)) and function([1j])[0] == function(-1j).conjugate()


def test_many_points_agree_with_few(function: Any) -> None:
    points = np.linspace(0, 3, 30_001)
    assert function(points)[::1000] == pytest.approx(function(points[::1000]), rel=1e-12)


def test_pickles_and_formulas(function: Any) -> None:
    assert (
        pickle.loads(pickle.dumps(function))(1.7) == copy.deepcopy(function)(1.7) == function(1.7)
    )
    assert float(function.to_sympy().subs("x", 1.7)) == pytest.approx(function(1.7), rel=1e-14)
    assert "$$f(x) = " in function._repr_latex_() and len(repr(function)) < 100


def test_a_blend_says_that_its_formula_is_only_close() -> None:
    fit = resum.fit(LOG)
    with pytest.warns(resum.ResumWarning, match="closest"):
        assert float(fit.to_sympy().subs("x", 0.3)) == pytest.approx(fit(0.3), rel=1e-5)


def test_no_value_is_nan_with_a_warning() -> None:
    root = resum.fit([1, -0.5, -0.125, -0.0625, -0.0390625], method="factor")
    for function, x in [(root, [0.75, 2]), (resum.pade([1, 0.1], 0, 1), [-10.0, 10.0])]:
        with pytest.warns(resum.ResumWarning) as caught:
            values = function(x)
        assert values[0] == 0.5 and math.isnan(values[1])
        assert caught[0].filename == __file__ and caught[0].message.code


def test_the_plot_has_the_curve_and_its_band() -> None:
    fit = resum.fit(LOG)
    axes = fit.plot(0, 3)
    xs, values = axes.lines[-1].get_data()
    assert (xs[0], xs[-1], values[-1]) == (0, 3, fit(3))
    band = axes.collections[-1].get_paths()[0].vertices
    at_end = band[band[:, 0] == 3, 1]
    assert at_end.min() < math.log1p(math.log(4)) / 3 < at_end.max()
    assert fit.plot(ax=axes).lines[-1].get_xdata()[0] == pytest.approx(0, abs=1e-15)


def test_tables_go_into_pandas() -> None:
    assert list(pd.DataFrame(resum.eos("mklm", at=[0.1, 0.2])).x) == [0.1, 0.2]
    assert resum.fit(LOG).estimate([[1, 2], [3, 4]]).to_pandas().x.tolist() == [1, 2, 3, 4]
    assert len(resum.pade_table(EXP[:5]).to_pandas().groupby(["l", "m"])) == 15
    assert resum.dataset("hard-rods").to_pandas().coefficient.tolist() == [1] * 21
    states = resum.eos("mklm", at=0.1)
    assert pickle.loads(pickle.dumps(states)).explanation == states.explanation


@pytest.mark.filterwarnings("ignore::resum.ResumWarning")
def test_methods_in_python_are_scored_beside_ours() -> None:
    def broken(a: Any, x: float) -> float:
        raise RuntimeError("not <today>")

    own = {"again": lambda a: np.polynomial.Polynomial(a), "broken": broken}
    xs = np.linspace(0.1, 1, 10)
    for reference in (np.exp, (xs, np.exp(xs))):
        study = resum.compare(EXP[:5], reference, methods=own, range=(0.1, 1))
        ranking = study.ranking.to_pandas().set_index("method")
        assert ranking.max_error["again"] == pytest.approx(1 - sum(EXP[:5]) / math.e, rel=1e-9)
        assert "not <today>" in ranking.reason["broken"]
        assert "<today>" not in study._repr_html_()


@pytest.mark.filterwarnings("ignore::resum.ResumWarning")
@pytest.mark.parametrize("method", ["algebraic", "differential"])
@pytest.mark.parametrize("t", ["(x - 3)", "(1/x)", "(1 - x/2)"])
def test_an_equation_in_another_variable_is_one_for_f_of_x(method: str, t: str) -> None:
    import sympy

    terms = (f"{math.comb(2 * n, n) // (n + 1)}*{t}^{2 * n + 1}" for n in range(9))
    equation = resum.fit(" + ".join(terms), method=method).to_sympy()
    truth = sympy.sympify(f"(1 - sqrt(1 - 4*{t}**2)) / (2*{t})")
    left = equation.lhs.subs(sympy.Function("f")(sympy.Symbol("x")), truth).doit()
    assert abs(left.subs("x", 2.9).n()) < 1e-12

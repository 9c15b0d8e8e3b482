"""From a potential to coefficients and a fluid."""

import math
from typing import Any

import numpy as np
import pytest

import resum


def lennard_jones(r: Any) -> Any:
    return 4 * (r**-12 - r**-6)


def test_a_name_a_function_and_a_table_agree() -> None:
    r = np.linspace(0.8, 5, 800)
    for potential, tolerance in [
        ("lennard-jones", 1e-8),
        (lennard_jones, 1e-8),
        ((r, lennard_jones(r)), 1e-3),
    ]:
        found = resum.virial(potential, temperature=2, order=3)
        assert found.value == pytest.approx([-1.314495330, 1.917201024], abs=tolerance)


def test_coefficients_feed_the_other_functions() -> None:
    soft = resum.virial("inverse-power:12", samples=100_000)
    assert resum.fit(soft)(0.5) == pytest.approx(3.825, abs=0.01)
    table = resum.virial("lennard-jones", np.linspace(1.5, 2.5, 5), order=3)
    assert resum.fluid(table, 2, 0.001).z[0] == pytest.approx(0.99868742, abs=1e-7)


def test_a_function_s_own_error_reaches_the_caller() -> None:
    def broken(r: float) -> float:
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"):
        resum.virial(broken)
    with pytest.raises(ValueError, match="B_2 does not exist"):
        resum.virial(lambda r: 1 / r)
    with pytest.raises(ValueError):
        resum.virial(lambda r: math.nan)


def test_a_fluid_has_its_phases() -> None:
    found = resum.fluid(lennard_jones, 1.0, coexistence=True)
    assert found.critical["temperature"] == pytest.approx(1.32, rel=0.02)
    assert found.coexistence.vapour_density[0] < 0.1 < 0.6 < found.coexistence.liquid_density[0]

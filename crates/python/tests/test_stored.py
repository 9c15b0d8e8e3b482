"""What a release has pickled still opens."""

import math
import pickle
from pathlib import Path

import pytest

PICKLES = Path(__file__).with_name("pickles")


@pytest.mark.filterwarnings("ignore::resum.ResumWarning")
@pytest.mark.parametrize("release", ["569024c"])
def test_released_pickles(release: str) -> None:
    kept = pickle.loads((PICKLES / f"{release}.pickle").read_bytes())
    assert kept["fit"](3.1875) == pytest.approx(4 / 3)  # Catalan's function at 3/16
    assert (kept["fit of a data set"](0.75), kept["fit of a data set"].order) == (4, 4)
    assert kept["series"].coefficients == [1, 4, 10.5]
    assert kept["series"].uncertainties == [None, None, 0.25]
    assert float(kept["data set"].coefficients[1]) == pytest.approx(
        2 * math.pi / 3 * math.gamma(3 / 4)
    )
    assert kept["pade"](1) == kept["pade of floats"](1) == 3  # (2 + x)/(2 - x)
    assert kept["estimate"].low <= kept["estimate"].value == 2 <= kept["estimate"].high
    assert (kept["power law"].x_c, kept["power law"].exponent) == (0.5, 1)
    assert kept["table"].x.tolist() == [0.1, 0.5, 0.9, 1.1]
    assert (kept["states"].z.tolist(), kept["states"].spinodal) == ([13], None)
    assert kept["coefficients"].value == pytest.approx([2 * math.pi / 3, 5 * math.pi**2 / 18])
    assert kept["fluid"].z == pytest.approx([1.2983], abs=1e-3)  # by Monte Carlo
    assert kept["fluid"].critical is None

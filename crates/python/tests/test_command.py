"""The numbers are the command's, bit for bit."""

from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import resum

Command = Callable[[str], Any]
SPHERES = [1, 4, 10, 18.3647684, 28.22451, 39.81515, 53.3444]
TYPED = ",".join(map(str, SPHERES))

pytestmark = pytest.mark.filterwarnings("ignore::resum.ResumWarning")


@pytest.mark.parametrize("method", ["auto", "factor", "pade", "borel", "levin", "differential"])
def test_sums(command: Command, method: str) -> None:
    printed = command(f"sum {TYPED} --at 0.1,0.3 --method {method} --seed 3")
    fit = resum.fit(SPHERES, method=method, seed=3)
    found = fit.estimate([0.1, 0.3])
    for name in ("value", "low", "high"):
        assert getattr(found, name).tolist() == [at[name] for at in printed["values"]]
    assert fit([0.1, 0.3]).tolist() == found.value.tolist()
    assert fit.predict(3).value.tolist() == [term["value"] for term in printed["predicted"]]
    if printed["singularity"]:
        assert fit.singularity.x_c == printed["singularity"]["x_c"]


def test_pade(command: Command) -> None:
    points = np.random.default_rng(0).uniform(-2, 2, 50)
    printed = command(f"pade {TYPED} --entry 3/3 --at={','.join(map(str, points))}")
    pade = resum.pade(SPHERES, 3, 3)
    values = [at["value"] for at in printed["values"]]
    assert pade(points).tolist() == [pade(x) for x in points] == values
    assert resum.pade(TYPED, 3, 3)(points).tolist() == values
    assert pade.denominator.tolist() == printed["denominator"]
    assert pade.poles.tolist() == [complex(z["re"], z["im"]) for z in printed["poles"]]


def test_equation_of_state(command: Command) -> None:
    printed = command("eos hard-disks --method factor --pressure 1,2")["states"]
    states = resum.eos(resum.dataset("hard-disks"), pressure=[1, 2], method="factor").to_pandas()
    for name in ("x", "z_low", "chemical_potential", "stable"):
        assert states[name].tolist() == [state[name] for state in printed]


def test_comparison(command: Command, tmp_path: Path) -> None:
    printed = command(f"compare hard-disks --order 4 --reference henderson --out {tmp_path}/a")
    study = resum.compare("hard-disks", "henderson", order=4, out=tmp_path / "b")
    assert study.finding == printed["finding"]
    assert (tmp_path / "a/scores.csv").read_bytes() == (tmp_path / "b/scores.csv").read_bytes()


def test_digits_and_infinity() -> None:
    third = resum.fit([1, 1, 1], method="pade", digits=40).estimate(-2).value
    assert third == Decimal("0." + "3" * 40)
    fit = resum.fit([1, 1, -2, 4, -8, 16])  # (1 + 3x)/(1 + 2x)
    assert fit([np.inf, 1]).tolist() == [1.5, 4 / 3]
    assert (fit.asymptote.exponent, fit.asymptote.amplitude) == (0, 1.5)

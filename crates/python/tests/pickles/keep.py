"""Writes RELEASE.pickle with the installed package. Run it once for each release, with its name."""

import pickle
import sys
from pathlib import Path

import resum

CATALAN = [1, 1, 2, 5, 14, 42, 132]
EXP = ["1", "1", "1/2", "1/6"]

kept = {
    "fit": resum.fit(CATALAN, method="algebraic", about=3),
    "fit of a data set": resum.fit("hard-rods", method="pade", order=4),
    "series": resum.read("n,B,err\n2,4,\n3,10.5,0.25\n"),
    "data set": resum.dataset("soft-spheres-12"),
    "pade": resum.pade(EXP, 1, 1),
    "pade of floats": resum.pade([1.0, 1.0, 0.5], 1, 1),
    "estimate": resum.fit([1, 2, 4, 8, 16, 32], method="pade").estimate(0.25),
    "power law": resum.fit([1, 2, 4, 8, 16, 32], method="pade").singularity,
    "table": resum.dataset("soft-spheres-12-mc"),
    "states": resum.eos("carnahan-starling", at=0.5),
    "coefficients": resum.virial("hard-sphere", order=3),
    "fluid": resum.fluid("inverse-power:12", 1, 0.1),
}
Path(__file__).with_name(f"{sys.argv[1]}.pickle").write_bytes(pickle.dumps(kept, protocol=4))

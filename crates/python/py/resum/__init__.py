"""Turns a few terms of a power series into a function that holds far beyond them.

>>> import resum
>>> fit = resum.fit([1, 4, 10, 18.3647684, 28.22451, 39.81515])
>>> round(fit(0.3), 2)
3.98

Keywords are the options of the `resum` command, with underscores, and the numbers are the same.
"""

from resum._compare import Comparison, compare
from resum._eos import States, eos
from resum._fit import Estimate, Fit, PowerLaw, fit
from resum._native import VERSION, InputError, NoResultError
from resum._options import ResumWarning
from resum._pade import Pade, pade, pade_table
from resum._potential import Coefficients, Fluid, fluid, virial
from resum._series import Series, dataset, datasets, read
from resum._table import Table

__version__ = VERSION
__all__ = [
    "Coefficients",
    "Comparison",
    "Estimate",
    "Fit",
    "Fluid",
    "InputError",
    "NoResultError",
    "Pade",
    "PowerLaw",
    "ResumWarning",
    "Series",
    "States",
    "Table",
    "compare",
    "dataset",
    "datasets",
    "eos",
    "fit",
    "fluid",
    "pade",
    "pade_table",
    "read",
    "virial",
]

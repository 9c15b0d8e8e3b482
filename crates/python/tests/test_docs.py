"""The examples run: in the docstrings, in the manual and in the notebook."""

import doctest
import importlib
import pkgutil
from pathlib import Path

import nbclient
import nbformat
import pytest

import resum

ROOT = Path(__file__).parents[3]
MODULES = [f"resum.{module.name}" for module in pkgutil.iter_modules(resum.__path__)]

pytestmark = pytest.mark.filterwarnings("ignore::resum.ResumWarning")


def test_docstrings() -> None:
    results = [doctest.testmod(importlib.import_module(name)) for name in ["resum", *MODULES]]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/recipes.md"])
def test_pages(page: str) -> None:
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.failed == 0 < result.attempted


def test_notebook(tmp_path: Path) -> None:
    notebook = nbformat.read(ROOT / "docs/hard-spheres.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 2

"""What the tests share."""

import json
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import matplotlib
import pytest

matplotlib.use("Agg")


@pytest.fixture
def command() -> Callable[[str], Any]:
    """Runs the command, and gives its JSON."""

    def run(line: str) -> Any:
        arguments = [sys.executable, "-m", "resum", *line.split(), "--format", "json"]
        return json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)

    return run

"""Long calls leave the interpreter free, and can be stopped."""

import multiprocessing
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import resum

LOG = "1, -1, 7/6, -35/24, 19/10, -917/360, 8791/2520, -97933/20160"
LONG = [f"1/{n * n + 1}" for n in range(101)]


def test_another_thread_runs_and_its_ctrl_c_stops_the_call() -> None:
    has_started = threading.Event()

    def interrupt() -> None:
        has_started.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    steps = []
    with pytest.raises(KeyboardInterrupt):
        resum.pade_table(
            LONG, order=100, progress=lambda *at: (steps.append(at), has_started.set())
        )
    assert 0 < steps[-1][0] < steps[-1][1]
    assert resum.fit([1, 1, 1], method="pade")(0.5) == 2


def _value(fit: Any) -> float:
    return fit(2.0)


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_a_forked_process_can_go_on() -> None:
    fit = resum.fit(LOG)
    expected = fit(2.0)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert np.all(np.array(pool.map_async(_value, [fit, fit]).get(120)) == expected)


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a shell's trap")
def test_the_command_leaves_an_ignored_interrupt_ignored(tmp_path: Path) -> None:
    saved = tmp_path / "run.json"
    line = 'trap \'\' INT; exec "$0" -m resum virial hard-sphere --seconds 1 --save "$1"'
    run = subprocess.Popen(["sh", "-c", line, sys.executable, saved], stderr=subprocess.PIPE)
    while not saved.exists() and run.poll() is None:
        time.sleep(0.01)
    run.send_signal(signal.SIGINT)
    assert b"interrupt" not in run.communicate()[1] and run.returncode == 0

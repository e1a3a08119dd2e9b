import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def bumps(count=40, seed=0):
    """Returns series of which the odd ones have a bump, and whether each has."""
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(count, 30))
    X[1::2, 10:16] += 4
    return X, np.arange(count) % 2


PRELUDE = """
import os, signal, sys, threading, time, warnings
import numpy as np
from shapelet_mil import *
from shapelet_mil import _worker
# A job in the background inherits a deaf ear for Ctrl-C.
signal.signal(signal.SIGINT, signal.default_int_handler)
X = np.random.default_rng(0).normal(size=(40, 30))
X[1::2, 10:16] += 4
y = np.arange(40) % 2
quick = ShapeletClassifier(members=4)
def java():
    return _worker._connection._worker.process.pid
"""


def python(script, **environment):
    """Starts a script in a process group of its own, as a terminal would."""
    return subprocess.Popen(
        [sys.executable, "-u", "-c", PRELUDE + textwrap.dedent(script)],
        env=os.environ | environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def output(script, **environment):
    with python(script, **environment) as process:
        try:
            text, _ = process.communicate(timeout=300)
        finally:
            process.kill()
    assert process.returncode == 0
    return text.strip()

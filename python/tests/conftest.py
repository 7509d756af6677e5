import json
import os
import subprocess
from pathlib import Path

import pytest

import chalklight as cl

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def command():
    """Runs the command line, and gives its lines of JSON."""
    binary = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "chalklight"

    def run(*arguments, given=None):
        done = subprocess.run([binary, *arguments], input=json.dumps(given), text=True, capture_output=True, check=True)
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run


@pytest.fixture
def position():
    return cl.Position({"cue": (-0.45, -0.25), "3": (0.35, 0.28)})


@pytest.fixture(scope="session")
def finished():
    match = cl.Match("nine-ball", seed=4, names=["Ann <b>", "Bo"], levels=(4, 4))
    while match.winner is None:
        cl.Computer(4).play(match)
    return match

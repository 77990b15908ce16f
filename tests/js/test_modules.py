"""Runs the tests of the browser's modules that need no browser."""

import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("*.test.mjs")), ids=lambda path: path.name
)
def test_module(path):
    node = shutil.which("node") or pytest.skip("Node.js 20.19 or later is not on PATH")
    done = subprocess.run([node, "--test", path], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr

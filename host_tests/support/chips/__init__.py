"""Runs built units for another chip under qemu-user, with CPython in the firmware's place."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ..kernels import need_compiler
from .machine import EMULATORS

CHIPS = list(EMULATORS)


def run(arch, package, script):
    """What a script prints when the package in the folder `package` has its kernels on that chip."""
    need_compiler(arch)
    if not shutil.which(EMULATORS[arch][0]):
        pytest.skip(f"no {EMULATORS[arch][0]}: install qemu-user")
    start = f"from support.chips.firmware import install; install({arch!r}, {str(package)!r})\n"
    paths = [str(package.parent), str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    done = subprocess.run(
        [sys.executable, "-"],
        input=start + script,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout

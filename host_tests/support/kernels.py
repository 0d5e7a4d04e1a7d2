"""Small kernel packages, for the tests of the compiler and of the checked mode."""

import shutil
import textwrap

import pytest

from curvebuf_tools import resources
from curvebuf_tools.compiler.build import Build
from curvebuf_tools.compiler.toolchain import TARGETS

from . import interpreters

PRELUDE = (
    "from .subset import I16, I32, U8, Byte, Object, Record, Short, fill8, fill16, i16, i32, load16,"
    " mul_div, mul_shift, new, records, store16, u8, view\n"
)


def package(folder, **modules):
    """Make `folder` a package with these kernel modules, each after a one-line prelude. Return its Build."""
    kernels = folder / "_kernels"
    kernels.mkdir(parents=True, exist_ok=True)
    (folder / "__init__.py").touch()
    for name in ("__init__.py", "subset.py"):
        shutil.copy(resources.LIBRARY / "_kernels" / name, kernels)
    for name, source in modules.items():
        (kernels / f"{name}.py").write_text(PRELUDE + textwrap.dedent(source))
    return Build(kernels, f"{folder.name}._kernels", folder / "_native", folder.parent / "work")


def need_compiler(arch):
    if not TARGETS[arch].installed:
        pytest.skip(f"no {TARGETS[arch].compiler}: install {TARGETS[arch].package}")


def run(interpreter, folder, script):
    """What a script prints, with the package in `folder` importable."""
    start = f"import sys; sys.path.insert(0, {str(folder.parent)!r})\n"
    return interpreters.run(interpreter, start + script)

"""A copy of the library in which kernels fail loudly where machine code would go wrong in silence.

Compiled, a kernel's ints wrap at 32 bits and its arrays have no bounds. `load()` imports the library a
second time, as `curvebuf_checked`, with a check in every operation on them.
"""

import importlib
import importlib.abc
import importlib.machinery
import importlib.util
import marshal
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from types import CodeType, ModuleType

from .. import resources
from ..compiler.program import PRIMITIVES, Program
from ..compiler.staleness import digest, stamp
from . import faults
from .faults import KernelFault
from .rewrite import with_checks

__all__ = ["PACKAGE", "KernelFault", "install", "load"]

PACKAGE = "curvebuf_checked"


class _Copy(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Imports the package in `folder` as `package`."""

    def __init__(self, folder: Path, package: str) -> None:
        self.folder, self.package = folder, package
        self.program = Program(folder / "_kernels", package + "._kernels")

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        top, *rest = name.split(".")
        if top != self.package:
            return None
        stem = self.folder.joinpath(*rest)
        for file in (stem / "__init__.py", stem.with_suffix(".py")):
            if file.is_file():
                spec = importlib.util.spec_from_file_location(name, file)
                if spec and name.startswith(self.program.package + "."):
                    spec.loader = self
                return spec
        return None

    def exec_module(self, module: ModuleType) -> None:
        path, names = Path(str(module.__file__)), module.__dict__
        if path.stem == PRIMITIVES:
            exec(compile(path.read_bytes(), str(path), "exec"), names)
            faults.guard_primitives(names)
        else:
            names.update(faults.CHECKS)
            exec(self._code(module.__name__, path), names)

    @cached_property
    def _key(self) -> bytes:
        """A module's checks depend on the types in the others."""
        return (
            stamp(self.program.folder) + digest(Path(__file__).parent, "*.py") + str(self.folder)
        ).encode()

    def _code(self, name: str, path: Path) -> CodeType:
        cache = Path(importlib.util.cache_from_source(str(path), optimization="checked"))
        with suppress(OSError):
            if (cached := cache.read_bytes()).startswith(self._key):
                return marshal.loads(cached[len(self._key) :])
        module = self.program.module(name)
        assert module
        code = compile(with_checks(module), str(path), "exec")
        with suppress(OSError):
            cache.parent.mkdir(exist_ok=True)
            draft = cache.with_suffix(f".{os.getpid()}")
            draft.write_bytes(self._key + marshal.dumps(code))
            draft.replace(cache)
        return code


def install(folder: Path, package: str) -> None:
    """Let `package` be imported from `folder`, with its kernels checked."""
    if not any(isinstance(finder, _Copy) and finder.package == package for finder in sys.meta_path):
        sys.meta_path.insert(0, _Copy(folder, package))


def load(module: str = "") -> ModuleType:
    """The checked library, or one of its modules, such as `load("trace")`."""
    install(resources.LIBRARY, PACKAGE)
    return importlib.import_module(f"{PACKAGE}.{module}".rstrip("."))

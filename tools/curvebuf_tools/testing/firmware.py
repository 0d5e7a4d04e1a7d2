"""Importing a board's modules into a test, and forgetting them afterwards.

Only the firmware's own modules get MicroPython's `time` and built-in names. pytest and the libraries
that a test uses keep the host's.
"""

import builtins
import importlib
import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any
from unittest.mock import patch

from ..preview import program
from ..standins import utime


class _Loader(program.Loader):
    names: dict[str, Any]

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = self.names
        super().exec_module(module)


class Firmware:
    """An import hook for the firmware's folders, which lasts until `undo` is closed."""

    def __init__(self, undo: ExitStack) -> None:
        self._undo = undo
        self._folders: list[str] = []
        self._claimed: set[str] = set()
        self._names: dict[str, Any] = {}

    def enter(self, folder: Path) -> None:
        """Make `folder` the board's flash: the current directory, "/", and with its lib the module path."""
        if str(folder) in self._folders[:1]:
            return
        if not folder.is_dir():
            raise FileNotFoundError(f"there is no folder {folder}; check curvebuf_firmware")
        if not self._folders:
            sys.meta_path.insert(0, self)
            self._undo.callback(sys.meta_path.remove, self)
        self._folders[:0] = [str(folder), str(folder / "lib")]
        self._undo.callback(os.chdir, os.getcwd())
        os.chdir(folder)
        self._undo.enter_context(patch.object(builtins, "open", program._rooted(builtins.open, folder)))
        self._names.update(vars(builtins), **program.COMPILER_NAMES, __import__=self._import)

    def load(self, name: str) -> ModuleType:
        self._claim(name.partition(".")[0])
        return importlib.import_module(name)

    def main(self, path: Path) -> dict[str, Any]:
        """The globals for a program."""
        return {"__name__": "__main__", "__file__": str(path), "__builtins__": self._names}

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if name.partition(".")[0] not in self._claimed:
            return None
        spec = PathFinder.find_spec(name, path or self._folders)
        if spec and spec.origin and isinstance(spec.loader, SourceFileLoader):
            loader = spec.loader = _Loader(name, spec.origin)
            loader.names = self._names
        return spec

    def _import(
        self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        __tracebackhide__ = True
        if not level:
            if name == "time":
                return utime
            self._claim(name.partition(".")[0])
        return builtins.__import__(name, globals, locals, fromlist, level)

    def _claim(self, top: str) -> None:
        """If the firmware has this module, set aside any that the host has imported under its name."""
        if top in self._claimed or top in program._BUILT_IN or top.startswith("curvebuf"):
            return
        is_fake = top in sys.modules and not isinstance(
            getattr(sys.modules[top], "__spec__", None), ModuleSpec
        )
        if not is_fake and PathFinder.find_spec(top, self._folders):
            self._claimed.add(top)
            self._undo.callback(sys.modules.update, _forget(top))
            self._undo.callback(_forget, top)


def _forget(top: str) -> dict[str, ModuleType]:
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] == top}

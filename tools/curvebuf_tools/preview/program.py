"""Running a program as a board would: from its own folder, with MicroPython's built-in names."""

import builtins
import contextlib
import os
import struct
import sys
import sysconfig
import traceback
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from .. import text_files
from ..standins import micropython

_TOOLS = str(Path(__file__).parents[1])
_BUILT_IN = {"array", "collections", "curvebuf", "errno", "framebuf", "gc", "io", "json", "machine", "math"}
_BUILT_IN |= {"micropython", "os", "random", "re", "select", "struct", "sys", "time", "curvebuf_board"}


def _pointer(code: Any) -> Callable[[Any], Any]:
    """A viper cast, which sees bytes as wider elements."""

    def cast(buffer: Any) -> Any:
        if not isinstance(buffer, bytes | bytearray | memoryview) or memoryview(buffer).itemsize > 1:
            return buffer
        return memoryview(buffer)[: len(buffer) & -struct.calcsize(code)].cast(code)

    return cast


# MicroPython's compiler knows these without an import.
COMPILER_NAMES: dict[str, Any] = {"const": micropython.const, "micropython": micropython, "uint": int}
COMPILER_NAMES.update(ptr=_pointer("B"), ptr8=_pointer("B"), ptr16=_pointer("H"), ptr32=_pointer("i"))


class Loader(SourceFileLoader):
    """Reads a program's module as deploy does, and leaves no __pycache__ beside it."""

    def get_code(self, name: str) -> CodeType:
        return self.source_to_code(text_files.python_source(Path(self.path)), self.path)


class _Finder:
    """Gives the modules in the program's folder to `Loader`."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin and isinstance(spec.loader, SourceFileLoader):
            if Path(spec.origin).is_relative_to(self._folder) and "site-packages" not in spec.origin:
                spec.loader = Loader(name, spec.origin)
        return spec


def run(app: Path) -> str | None:
    """Run `app` as `__main__`, and return its traceback if it fails. This takes over the process."""
    app = app.absolute()
    os.chdir(app.parent)
    sys.argv[:] = [str(app)]
    sys.dont_write_bytecode = True
    sys.path[:0] = [str(app.parent), str(app.parent / "lib")]
    _make_way(app)
    sys.meta_path.insert(sys.meta_path.index(PathFinder), _Finder(app.parent))
    vars(builtins).update(COMPILER_NAMES)
    vars(builtins)["open"] = _rooted(builtins.open, app.parent)
    main = ModuleType("__main__")
    main.__file__ = str(app)
    previous, sys.modules["__main__"] = sys.modules["__main__"], main
    try:
        return guard(lambda: exec(compile(text_files.python_source(app), app, "exec"), vars(main)))
    finally:
        sys.modules["__main__"] = previous


def is_plain_utf8(app: Path) -> bool:
    """Whether MicroPython can read the program and the modules beside it as they have been saved."""
    for pattern in ("*.py", "*/*.py", "lib/*/*.py"):
        for path in app.parent.glob(pattern):
            with contextlib.suppress(OSError):
                data = path.read_bytes()
                if data.decode(errors="ignore").strip("\ufeff\x1a").replace("\0", "").encode() != data:
                    return False
    return True


def guard(action: Callable[[], object]) -> str | None:
    """Call `action`. If it fails, return a traceback with only the program's and the library's lines."""
    try:
        action()
    except SystemExit as exit:
        return None if exit.code in (None, 0) else f"SystemExit: {exit.code}\n"
    except Exception as error:
        report = traceback.TracebackException.from_exception(error)
        link: traceback.TracebackException | None = report
        while link:
            link.stack[:] = [frame for frame in link.stack if not _is_machinery(frame.filename)]
            link = link.__cause__ or link.__context__
        return "".join(report.format())
    return None


def _is_machinery(filename: str) -> bool:
    if filename.startswith(os.path.join(_TOOLS, "shipped")):
        return False
    standard = filename.startswith(sysconfig.get_path("stdlib")) and "site-packages" not in filename
    return standard or filename.startswith((_TOOLS, "<frozen"))


def _make_way(app: Path) -> None:
    """Let the program's `secrets.py` or `logging.py` be found, though the host has loaded its own."""
    for folder in (app.parent, app.parent / "lib"):
        for path in (*folder.glob("*.py"), *(found.parent for found in folder.glob("*/__init__.py"))):
            if path.stem not in _BUILT_IN and path != app and not path.stem.startswith("curvebuf"):
                sys.modules.pop(path.stem, None)


def _rooted(host_open: Callable[..., Any], root: Path) -> Callable[..., Any]:
    """An `open` for which "/name" is in the program's folder, as on the board's flash."""

    def board_open(file: Any, *args: Any, **options: Any) -> Any:
        if isinstance(file, str) and file.startswith("/"):
            inside = root / file.lstrip("/")
            if inside.exists() or Path(file).parent == Path("/"):
                file = inside
        return host_open(file, *args, **options)

    return board_open

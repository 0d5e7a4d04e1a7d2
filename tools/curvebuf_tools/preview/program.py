"""Running a program as a board would: from its own folder, with MicroPython's built-in names."""

import builtins
import os
import sys
import sysconfig
import traceback
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from curvebuf import _viper

from ..standins import micropython

_TOOLS = str(Path(__file__).parents[1])
_BUILT_IN = {"array", "collections", "curvebuf", "errno", "framebuf", "gc", "io", "json", "machine", "math"}
_BUILT_IN |= {"micropython", "os", "random", "re", "select", "struct", "sys", "time", "curvebuf_board"}


def run(app: Path) -> str | None:
    """Run `app` as `__main__`, and return its traceback if it fails. This takes over the process."""
    app = app.absolute()
    os.chdir(app.parent)
    sys.argv[:] = [str(app)]
    sys.dont_write_bytecode = True
    sys.path[:0] = [str(app.parent), str(app.parent / "lib")]
    _make_way(app)
    # MicroPython's compiler knows these without an import.
    casts = {name: getattr(_viper, name) for name in ("ptr8", "ptr16", "ptr32")}
    vars(builtins).update(
        casts, const=micropython.const, micropython=micropython, uint=int, ptr=casts["ptr8"]
    )
    vars(builtins)["open"] = _rooted(builtins.open, app.parent)
    main = ModuleType("__main__")
    main.__file__ = str(app)
    previous, sys.modules["__main__"] = sys.modules["__main__"], main
    try:
        return guard(lambda: exec(compile(app.read_bytes(), app, "exec"), vars(main)))
    finally:
        sys.modules["__main__"] = previous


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

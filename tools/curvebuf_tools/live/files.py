"""Noticing that one of a program's files has been saved."""

import itertools
import os
from collections.abc import Iterator
from pathlib import Path

_MOST_FOLDERS = 200  # the program may lie in a home directory
_NOT_FIRMWARE = {"__pycache__", "node_modules", "site-packages"}

Stamp = tuple[int, int, int] | None


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _modules(root: Path) -> Iterator[Path]:
    """The .py files that a program in `root` could import, nearest first."""
    folders = [root]
    for folder in itertools.islice(folders, _MOST_FOLDERS):
        try:
            entries = list(os.scandir(folder))
        except OSError:
            continue
        if folder != root and any(entry.name == "pyvenv.cfg" for entry in entries):
            continue
        for entry in entries:
            if entry.name.endswith(".py") and not entry.name.startswith("."):
                yield Path(entry.path)
            elif entry.name.isidentifier() and entry.name not in _NOT_FIRMWARE and os.path.isdir(entry):
                folders.append(Path(entry.path))


class Files:
    """The modules beside a program, and the files that it opens, even if they are missing.

    A file that the program itself writes is left out, or a log would restart it for ever.
    """

    def __init__(self, app: Path, profile: Path) -> None:
        self._root = app.parent
        self._written: set[Path] = set()
        self._stamps = {path: _stamp(path) for path in (app, profile, *_modules(self._root))}

    def opened(self, path: Path, writing: bool) -> None:
        if writing:
            self._written.add(path)
        elif path not in self._stamps:
            self._stamps[path] = _stamp(path)

    def changed(self) -> set[Path]:
        now = {path: _stamp(path) for path in (*self._stamps, *_modules(self._root))}
        return {path for path, stamp in now.items() if stamp != self._stamps.get(path)} - self._written

"""The board's file system, as the host sees it."""

import base64
import hashlib
import posixpath
import zlib
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from .connection import Connection

_PIECE = 3072  # bytes in one write, and paths in one request: small enough for an ESP8266's heap
_BATCH = 16


class Entry(NamedTuple):
    size: int
    digest: str | None  # None for a folder


class Step(NamedTuple):
    action: str  # mkdir, rmdir, remove, move (to a free name) or replace
    path: str
    target: str = ""


def digest(content: bytes) -> str:
    """The first 96 bits of the SHA-256."""
    return hashlib.sha256(content).hexdigest()[:24]


class Disk:
    def __init__(self, connection: Connection) -> None:
        self._call = connection.call
        connection.load("files")
        [(self._hashes, self.inflates)] = self._call("begin")
        self._names: dict[str, list[str]] = {}

    def space(self) -> tuple[int, int]:
        """The size of a block, and the number that are free."""
        return self._call("space")[0]

    def names(self, folder: str) -> list[str]:
        """What is in a folder; nothing if there is no such folder."""
        if folder not in self._names:
            self._names[folder] = self._call("names", folder) if not folder or self.listed(folder) else []
        return self._names[folder]

    def listed(self, path: str) -> bool:
        """Whether the name is taken in any mix of capitals, which on FAT are all one file."""
        folder, name = posixpath.split(path)
        return name.casefold() in map(str.casefold, self.names(folder))

    def survey(self, paths: Iterable[str]) -> dict[str, Entry]:
        """Those of `paths` that exist."""
        return self.look([path for path in sorted(set(paths)) if self.listed(path)])

    def look(self, paths: Sequence[str]) -> dict[str, Entry]:
        found = {}
        for start in range(0, len(paths), _BATCH):
            batch = paths[start : start + _BATCH]
            for path, (size, hashed) in zip(batch, self._call("look", *batch), strict=True):
                if size == -1:
                    found[path] = Entry(0, None)
                elif size is not None:
                    found[path] = Entry(size, hashed[:24] if self._hashes else digest(self.read(path)))
        return found

    def read(self, path: str) -> bytes:
        return b"".join(self._call("read", path))

    def write(self, path: str, content: bytes, progress: Callable[[int], object]) -> None:
        self._names.clear()
        for start in range(0, len(content) or 1, _PIECE):
            piece = content[start : start + _PIECE]
            packer = zlib.compressobj(9, wbits=11)
            small = packer.compress(piece) + packer.flush()
            packed = self.inflates and len(small) < len(piece)
            text = base64.b64encode(small if packed else piece)
            self._call("write", path, text, packed, start == 0, start + _PIECE >= len(content))
            progress(len(piece))

    def change(self, steps: Sequence[Step]) -> None:
        self._names.clear()
        for start in range(0, len(steps), _BATCH):
            self._call("change", *map(tuple, steps[start : start + _BATCH]))

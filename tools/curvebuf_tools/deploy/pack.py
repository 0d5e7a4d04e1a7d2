"""Compresses a build of the library into one file, which a board with little flash imports from."""

import itertools
import zlib
from collections.abc import Mapping
from pathlib import Path

from . import build

ARCHIVE = "curvebuf/library.bin"

_INIT = "curvebuf/__init__.py"
_WINDOW_BITS = 10  # the board needs a buffer of this size for each import


def _deflated(content: bytes) -> bytes:
    packer = zlib.compressobj(9, wbits=-_WINDOW_BITS)
    return packer.compress(content) + packer.flush()


def packed(library: Mapping[str, bytes], chosen: build.Build) -> dict[str, bytes]:
    """The archive, and an __init__ that mounts it."""
    members = {
        name.removeprefix("curvebuf"): _deflated(content)
        for name, content in library.items()
        if not name.startswith("curvebuf/__init__.")
    }
    starts = tuple(itertools.accumulate(map(len, members.values()), initial=0))
    index = f"_ARCHIVE, _WINDOW_BITS = {Path(ARCHIVE).name!r}, {_WINDOW_BITS}\n"
    index += f"_PATHS, _STARTS = {' '.join(members)!r}, {starts!r}\n"
    loader = (Path(__file__).with_name("on_board") / name for name in ("mounted.py", "packed.py"))
    source = build.for_a_board(build.library_sources()[_INIT]) + index.encode()
    source += b"".join(file.read_bytes() for file in loader)
    return {**build.modules({_INIT: source}, chosen), ARCHIVE: b"".join(members.values())}

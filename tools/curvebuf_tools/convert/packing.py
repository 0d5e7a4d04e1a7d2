"""What the writers share: the envelope, outlines, and saving. See docs/formats.md."""

import math
import os
import struct
import zlib
from pathlib import Path
from typing import NamedTuple

import pathops

from ..errors import UserError
from . import regions

VERSION = 1
FARTHEST = 32767

_QUAD = 2
_MIRRORED = 0x40


class Converted(NamedTuple):
    data: bytes
    warnings: list[str]


def envelope(magic: bytes, body: bytes) -> bytes:
    return struct.pack("<4sBII", magic, VERSION, len(body), zlib.crc32(body)) + body


def signed(value: int) -> bytes:
    """A zigzag number in base 128, low digits first."""
    rest = value * 2 if value >= 0 else -value * 2 - 1
    digits = bytearray()
    while rest > 127:
        digits.append(128 | rest & 127)
        rest >>= 7
    return bytes([*digits, rest])


def outline(path: pathops.Path) -> bytes:
    """The contours, rounded to the grid. Empty edges and the lines that close contours are left out."""
    data = bytearray()
    here = mirrored = (0, 0)
    for contour in path.contours:
        edges = [[(round(x), round(y)) for x, y in edge] for edge in regions.curves(contour)]
        edges = [edge for edge in edges if len(set(edge)) > 1]
        if edges and len(edges[-1]) == 2:
            edges.pop()
        if not edges:
            continue
        for verb, points in [(0, edges[0][:1]), *((len(edge) - 1, edge[1:]) for edge in edges)]:
            steps: list[int] = []
            operation = verb
            if verb == _QUAD and math.dist(points[0], mirrored) < 1.5:
                # TrueType joins most quadratics midway between their handles, which rounding moves a little.
                operation |= _MIRRORED
                steps, here, points = [0, 0], mirrored, points[1:]
            for point in points:
                if max(map(abs, point)) > FARTHEST:
                    raise UserError("an outline reaches too far outside its box")
                steps += point[0] - here[0], point[1] - here[1]
                here = point
            mirrored = here[0] + steps[-2], here[1] + steps[-1]
            data.append(operation | sum(4 << i for i, step in enumerate(steps) if step))
            data += b"".join(signed(step) for step in steps if step)
    return bytes(data)


def save(path: Path, data: bytes) -> None:
    """Write the whole file, or leave what was there."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with partial.open("wb") as file:
            file.write(data)
        os.replace(partial, path)
    except OSError as error:
        raise UserError(f"cannot write {path}: {error.strerror}") from None
    finally:
        partial.unlink(missing_ok=True)

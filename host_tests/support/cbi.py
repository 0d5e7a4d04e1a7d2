"""A reader and a writer of .cbi files, written from docs/formats.md."""

import struct
import zlib

import numpy as np


def decoded(data):
    """Rows of red, green, blue and opacity."""
    magic, version, length, checksum, width, height, layout = struct.unpack_from("<4sBIIHHB", data)
    assert (magic, version, length, checksum) == (b"\x89CBI", 1, len(data) - 13, zlib.crc32(data[13:]))
    cells = np.frombuffer(data, np.uint8, offset=18).reshape(height, width, -1).astype(int)
    assert cells.shape[2] == 1 + (layout & 1) + (layout >> 1)
    channels = [cells[..., 0]] * 3
    if layout & 1:
        words = cells[..., 0] | cells[..., 1] << 8
        channels = [np.rint((words >> at & top) * 255 / top) for at, top in ((11, 31), (5, 63), (0, 31))]
    return np.dstack([*channels, cells[..., -1] if layout & 2 else np.full((height, width), 255)]).astype(int)


def encoded(cells, layout):
    """The file for rows of pixels, each given as its bytes."""
    body = struct.pack("<HHB", cells.shape[1], cells.shape[0], layout) + cells.astype(np.uint8).tobytes()
    return struct.pack("<4sBII", b"\x89CBI", 1, len(body), zlib.crc32(body)) + body

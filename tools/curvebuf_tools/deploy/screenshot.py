"""Fetches the picture from a running board."""

import base64

import numpy
from numpy.typing import NDArray
from PIL import Image

from ..errors import UserError
from ..standins import framebuf
from .connection import BoardError, Connection

Pixels = NDArray[numpy.uint16]

_WHITE = {framebuf.GS2_HMSB: 3, framebuf.GS4_HMSB: 15, framebuf.GS8: 255}
_BATCH = 200


def _raw(data: bytearray, width: int, rows: int, format: int, stride: int) -> Pixels:
    source = framebuf.FrameBuffer(data, width, rows, format, stride)
    return numpy.array([[source.pixel(x, y) for x in range(width)] for y in range(rows)], numpy.uint16)


def _in_the_formats_colours(raw: Pixels, format: int, big: bool) -> Image.Image:
    if format != framebuf.RGB565:
        return Image.fromarray((raw * (255 // _WHITE.get(format, 1))).astype(numpy.uint8)).convert("RGB")
    raw = raw.byteswap() if big else raw
    red, green, blue = raw >> 11, raw >> 5 & 63, raw & 31
    channels = [red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2]
    return Image.fromarray(numpy.dstack(channels).astype(numpy.uint8))


def _in_the_drivers_colours(raw: Pixels, connection: Connection) -> Image.Image | None:
    """None if it has none of its own."""
    values, table = numpy.unique(raw).tolist(), numpy.zeros((65536, 3), numpy.uint8)
    for start in range(0, len(values), _BATCH):
        batch = values[start : start + _BATCH]
        if not (colours := connection.call("colours", *batch)):
            return None
        table[batch] = colours
    return Image.fromarray(table[raw])


def _picture(connection: Connection) -> Image.Image:
    connection.load("capture")
    replies = connection.call("capture")
    if not replies:
        raise UserError(
            "the program on the board had no display open and no Canvas in a global variable, or one with "
            "no buffer: it has been restarted, so try again once it shows a picture"
        )
    width, height, format, stride, big = replies[0]
    bands: list[tuple[int, int, bytearray]] = []
    for reply in replies[1:]:
        if isinstance(reply, tuple):
            bands.append((reply[0], reply[1], bytearray()))
        else:
            bands[-1][2].extend(base64.b64decode(reply, validate=True))
    raw = numpy.zeros((height, width), numpy.uint16)
    for y, rows, data in bands:
        raw[y : y + rows] = _raw(data, width, rows, format, stride)[: height - y]
    return _in_the_drivers_colours(raw, connection) or _in_the_formats_colours(raw, format, big)


def fetch(port: str) -> Image.Image:
    """Stop the application, read its picture, and start it again."""
    with Connection(port, reset=False) as connection:
        try:
            return _picture(connection)
        except BoardError as error:
            raise UserError(f"the board could not give its picture:\n{error.traceback}") from None
        except ValueError:
            raise UserError(
                "part of the picture was lost on the way: check the cable and try again"
            ) from None

"""Fetches the picture from a running board."""

import base64

import numpy
from PIL import Image

from ..errors import UserError
from ..standins import framebuf
from .connection import BoardError, Connection

_WHITE = {framebuf.GS2_HMSB: 3, framebuf.GS4_HMSB: 15, framebuf.GS8: 255}


def decode(data: bytearray, width: int, rows: int, format: int, stride: int, big: bool) -> Image.Image:
    """The RGB picture in a frame buffer."""
    source = framebuf.FrameBuffer(data, width, rows, format, stride)
    raw = numpy.array([[source.pixel(x, y) for x in range(width)] for y in range(rows)], numpy.uint16)
    if format != framebuf.RGB565:
        return Image.fromarray((raw * (255 // _WHITE.get(format, 1))).astype(numpy.uint8)).convert("RGB")
    raw = raw.byteswap() if big else raw
    red, green, blue = raw >> 11, raw >> 5 & 63, raw & 31
    channels = [red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2]
    return Image.fromarray(numpy.dstack(channels).astype(numpy.uint8))


def fetch(port: str) -> Image.Image:
    """Stop the application, read its picture, and start it again."""
    with Connection(port, reset=False) as connection:
        try:
            connection.load("capture")
            replies = connection.call("capture")
        except BoardError as error:
            raise UserError(f"the board could not give its picture:\n{error.traceback}") from None
    if not replies:
        raise UserError(
            "the program on the board had no display open and no Canvas in a global variable: "
            "it has been restarted, so try again once it shows a picture"
        )
    width, height, *layout = replies[0]
    bands: list[tuple[int, int, bytearray]] = []
    picture = Image.new("RGB", (width, height))
    try:
        for reply in replies[1:]:
            if isinstance(reply, tuple):
                bands.append((reply[0], reply[1], bytearray()))
            else:
                bands[-1][2].extend(base64.b64decode(reply, validate=True))
        for y, rows, data in bands:
            picture.paste(decode(data, width, rows, *layout), (0, y))
    except ValueError:
        raise UserError("part of the picture was lost on the way: check the cable and try again") from None
    return picture

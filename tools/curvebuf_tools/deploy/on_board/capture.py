"""Sends the picture that a stopped application had drawn."""
# mypy: ignore-errors
# ruff: noqa: F821

import binascii
import gc
import sys

inks = None


def send(y: int, rows: int, buffer: object) -> None:
    view = memoryview(buffer)
    reply((y, rows))
    for start in range(0, len(view), 384):
        reply(binascii.b2a_base64(view[start : start + 384])[:-1])


def capture() -> None:
    """Reply with (width, height, format, stride, big-endian), then each band's rows and bytes."""
    global inks
    gc.collect()
    displays = sys.modules.get("curvebuf._display")
    if displays and displays.opened:
        display = displays.opened[-1]
        reply((display.width, display.height, display.format, display.width, display._swapped))
        display._capture(send)
    elif "curvebuf._canvas" in sys.modules:  # a Canvas around the user's own driver
        kind = sys.modules["curvebuf._canvas"].Canvas
        found = [value for value in program.values() if isinstance(value, kind) and value._buffer]
        if found:
            canvas = max(found, key=lambda each: each.width * each.height)
            reply((canvas.width, canvas.height, canvas.format, canvas._stride, canvas._swapped))
            send(0, canvas.height, canvas._buffer)
            inks = getattr(canvas, "_inks", None)


def colours(*raw: int) -> None:
    """Reply with the (r, g, b) of each pixel value, if the driver has colours of its own."""
    if inks:
        inks.rgb(0, 0, 0)  # which brings a palette up to date
        for value in raw:
            reply(inks.parts(value))

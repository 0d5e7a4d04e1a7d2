"""Small canvases, read back without the library's help."""

import textwrap

import numpy as np

from curvebuf._kernels.hairline import painting, walk
from curvebuf_tools.standins import framebuf

FORMATS = {
    name: getattr(framebuf, name)
    for name in ("MONO_VLSB", "MONO_HLSB", "MONO_HMSB", "GS2_HMSB", "GS4_HMSB", "GS8", "RGB565")
}


def grey(library, width, height, left=0, top=0):
    """A GS8 canvas and its pixels as an array. With `left` and `top`, it is that part of a larger screen."""
    buffer = bytearray(width * height)
    canvas = library.Canvas(buffer, width, height, framebuf.GS8)
    if left or top:
        canvas.width, canvas.height = left + width, top + height
        canvas._bind(buffer, left, top, width, height)
    return canvas, np.frombuffer(buffer, np.uint8).reshape(height, width)


def lit(pixels, left=0, top=0):
    """The set of (x, y) that are not 0."""
    return {(int(x) + left, int(y) + top) for y, x in np.argwhere(pixels)}


def rows(pixels):
    return "\n".join("".join("#" if value else "." for value in row) for row in pixels)


def expected(text):
    return textwrap.dedent(text).strip()


def count_runs(monkeypatch):
    """A list that gains the count of steps of each run that an unmasked hairline's walk makes."""
    counts = []

    def next_run(walker):
        more = walk.next_run(walker)
        counts.extend([walker.run.count] * more)
        return more

    monkeypatch.setattr(painting, "next_run", next_run)
    return counts

"""Lays the tiles out in a grid, on as many pages as the display needs."""

import gc

import framebuf

import curvebuf
from curvebuf import Canvas, Display

from .tiles import TILES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

SMALLEST_TILE = 31
SMALLEST_LABELLED = 64
ROOM_FOR_LABELS = 135_000  # bytes, since the demo uses nearly all of the library


def background(canvas: Canvas) -> int:
    return canvas.rgb(10, 14, 32) if canvas.format == framebuf.RGB565 else 0


def _shades(canvas: Canvas, first: "tuple[int, ...]", last: "tuple[int, ...]") -> "Callable[[float], int]":
    if canvas.format not in (framebuf.RGB565, framebuf.GS4_HMSB):
        return lambda t: 1
    return lambda t: canvas.rgb(*[(a * 16 + (b - a) * int(16 * t + 0.1)) // 16 for a, b in zip(first, last)])


def _grid(width: int, height: int) -> "tuple[int, int]":
    """The columns and rows that give the largest tiles."""
    columns = max((2, 3, 4, 6), key=lambda columns: min(width // columns, height * columns // len(TILES)))
    return min(columns, width // SMALLEST_TILE), min(len(TILES) // columns, height // SMALLEST_TILE)


def _spare_heap(display: Display) -> int:
    """What is free, with a whole frame, which would give way to bands."""
    gc.collect()
    whole = display.format == framebuf.RGB565 and not display.banded
    return gc.mem_free() + 2 * display.width * display.height * whole


def pages(display: Display) -> "list[Callable[[Canvas], None]]":
    """A drawing function for each page."""
    width, height = display.width, display.height
    if display.round:
        width, height = width * 13 // 16, height * 10 // 16
    columns, rows = _grid(width, height)
    across, down = width // columns, height // rows
    left, top = (display.width - columns * across) // 2, (display.height - rows * down) // 2
    label = down // 7 if down >= SMALLEST_LABELLED and _spare_heap(display) > ROOM_FOR_LABELS else 0
    r = (min(across, down - label) - 2) * 7 // 16
    font = curvebuf.Font.load("assets/sans.cbf", cache=0) if label else None

    def page(first: int) -> "Callable[[Canvas], None]":
        def draw(canvas: Canvas) -> None:
            for index, (name, picture, start, end) in enumerate(TILES[first : first + columns * rows]):
                x, y = left + index % columns * across + across // 2, top + index // columns * down
                picture(
                    canvas, x, y + (down - label) // 2, r, max(3, min(r // 4, 8)), _shades(canvas, start, end)
                )
                if font:
                    canvas.write(
                        font, name, x, y + down - label // 3, label, canvas.rgb(170, 182, 214), align="center"
                    )

        return draw

    return [page(first) for first in range(0, len(TILES), columns * rows)]

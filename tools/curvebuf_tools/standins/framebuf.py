"""MicroPython's `framebuf` module for CPython: the same bytes for the same calls, quirks included."""

import operator
from collections.abc import Iterator
from typing import Any, NamedTuple

from ._glyphs import GLYPHS

MONO_VLSB = MVLSB = 0
RGB565 = 1
GS4_HMSB = 2
MONO_HLSB = 3
MONO_HMSB = 4
GS2_HMSB = 5
GS8 = 6

_DEPTHS = {MONO_VLSB: 1, RGB565: 16, GS4_HMSB: 4, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS8: 8}

_Point = tuple[int, int]


def _ints(*values: Any) -> list[int]:
    try:
        return [operator.index(value) for value in values]
    except TypeError:
        wrong = next(value for value in values if not hasattr(value, "__index__"))
        raise TypeError(f"can't convert {type(wrong).__name__} to int") from None


def _toward_zero(numerator: int, denominator: int) -> int:
    quotient = abs(numerator) // abs(denominator)
    return quotient if (numerator < 0) == (denominator < 0) else -quotient


class _Surface(NamedTuple):
    """Bytes and their layout. It is apart from FrameBuffer so that no subclass can override it."""

    data: memoryview
    width: int
    height: int
    format: int
    stride: int
    depth: int

    def _place(self, x: int, y: int) -> tuple[int, int]:
        """The index of a pixel's first byte, and the shift of its bits in that byte."""
        if self.format == MONO_VLSB:
            return (y >> 3) * self.stride + x, y & 7
        index, shift = divmod((y * self.stride + x) * self.depth, 8)
        return index, 8 - self.depth - shift if self.format in (MONO_HLSB, GS4_HMSB) else shift

    def holds(self, x: int, y: int) -> bool:
        return 0 <= x < self.width and 0 <= y < self.height

    def get(self, x: int, y: int) -> int:
        index, shift = self._place(x, y)
        if self.depth == 16:
            return self.data[index] | self.data[index + 1] << 8
        return self.data[index] >> shift & (1 << self.depth) - 1

    def put(self, x: int, y: int, c: int) -> None:
        if not self.holds(x, y):
            return
        index, shift = self._place(x, y)
        if self.depth == 16:
            self.data[index], self.data[index + 1] = c & 255, c >> 8 & 255
            return
        mask = (1 << self.depth) - 1
        value = c != 0 if self.depth == 1 else c & mask
        self.data[index] = self.data[index] & ~(mask << shift) | value << shift

    def box(self, x: int, y: int, w: int, h: int, c: int) -> None:
        columns = range(max(x, 0), min(x + w, self.width))
        if not columns:
            return
        for row in range(max(y, 0), min(y + h, self.height)):
            if self.depth >= 8:
                run = (c & (1 << self.depth) - 1).to_bytes(self.depth // 8, "little") * len(columns)
                start = self._place(columns[0], row)[0]
                self.data[start : start + len(run)] = run
            else:
                for column in columns:
                    self.put(column, row, c)

    def line(self, start: _Point, end: _Point, c: int) -> None:
        """One pixel for each step of the longer axis. A tie goes toward the end."""
        (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
        steps = max(abs(dx), abs(dy), 1)
        for step in range(steps + 1):
            across, down = ((2 * step * abs(d) + steps) // (2 * steps) for d in (dx, dy))
            self.put(x + (across if dx > 0 else -across), y + (down if dy > 0 else -down), c)


def _view(buffer: Any) -> memoryview:
    if isinstance(buffer, FrameBuffer):
        return FrameBuffer.__buffer__(buffer, 0)
    try:
        return memoryview(buffer).cast("B")
    except TypeError:
        raise TypeError("object with buffer protocol required") from None


def _surface(data: memoryview, width: int, height: int, format: int, stride: int | None = None) -> _Surface:
    width, height, format, stride = _ints(width, height, format, width if stride is None else stride)
    if not (1 <= width <= stride <= 0xFFFF and 1 <= height <= 0xFFFF):
        raise ValueError("width and height must be 1 to 65535, and stride at least the width")
    if format not in _DEPTHS:
        raise ValueError("invalid format")
    depth = _DEPTHS[format]
    if format == MONO_VLSB:
        needed = (height - 1) // 8 * stride + width
    else:
        stride += -stride % max(8 // depth, 1)
        needed = (((height - 1) * stride + width) * depth + 7) // 8
    if len(data) < needed:
        raise ValueError(f"the buffer has {len(data)} bytes and needs {needed}")
    return _Surface(data, width, height, format, stride, depth)


def _source(source: Any) -> _Surface:
    """What `blit` reads: a FrameBuffer, or the constructor's arguments on data that may be read-only."""
    if isinstance(source, FrameBuffer):
        return vars(source)["_FrameBuffer__surface"]
    if not isinstance(source, (tuple, list)):
        raise TypeError(f"object '{type(source).__name__}' isn't a tuple or list")
    if len(source) not in (4, 5):
        raise ValueError("a source is (buffer, width, height, format[, stride])")
    return _surface(_view(source[0]), *source[1:])


def _steep_part(a: int, b: int) -> Iterator[_Point]:
    """An ellipse with radii a and b, from (a, 0) for as long as it is steeper than 45 degrees."""
    u, v = a, 0
    while b * b * u >= a * a * v:
        yield u, v
        v += 1
        # Step inward when that at least halves the way back to the curve.
        if 2 * (b * b * u * u + a * a * v * v - a * a * b * b) + b * b * (1 - 2 * u) > 0:
            u -= 1


class FrameBuffer:
    """As on a board, it has no width, height, format or stride attribute, and takes no keywords."""

    def __init__(self, buffer: Any, width: int, height: int, format: int, stride: int | None = None, /):
        data = _view(buffer)
        if data.readonly:
            raise TypeError("object with buffer protocol required")
        self.__surface = _surface(data, width, height, format, stride)

    def __buffer__(self, flags: int) -> memoryview:
        """All the bytes that it was built on. From Python 3.12, `memoryview(fb)` calls this."""
        return self.__surface.data[:]

    def fill(self, c: int, /) -> None:
        self.__surface.box(0, 0, 0xFFFF, 0xFFFF, *_ints(c))

    def fill_rect(self, x: int, y: int, w: int, h: int, c: int, /) -> None:
        self.__surface.box(*_ints(x, y, w, h, c))

    def pixel(self, x: int, y: int, /, *c: int) -> int | None:
        if len(c) > 1:
            raise TypeError(f"function expected at most 4 arguments, got {3 + len(c)}")
        x, y = _ints(x, y)
        if self.__surface.holds(x, y):
            if not c:
                return self.__surface.get(x, y)
            self.__surface.put(x, y, *_ints(*c))
        return None

    def hline(self, x: int, y: int, w: int, c: int, /) -> None:
        self.__surface.box(*_ints(x, y, w, 1, c))

    def vline(self, x: int, y: int, h: int, c: int, /) -> None:
        self.__surface.box(*_ints(x, y, 1, h, c))

    def rect(self, x: int, y: int, w: int, h: int, c: int, f: bool = False, /) -> None:
        x, y, w, h, c = _ints(x, y, w, h, c)
        sides = [(x, y, w, 1), (x, y + h - 1, w, 1), (x, y, 1, h), (x + w - 1, y, 1, h)]
        for box in [(x, y, w, h)] if f else sides:
            self.__surface.box(*box, c)

    def line(self, x1: int, y1: int, x2: int, y2: int, c: int, /) -> None:
        x1, y1, x2, y2, c = _ints(x1, y1, x2, y2, c)
        self.__surface.line((x1, y1), (x2, y2), c)

    def ellipse(self, x: int, y: int, xr: int, yr: int, c: int, f: bool = False, m: int = 15, /) -> None:
        x, y, xr, yr, c, m = _ints(x, y, xr, yr, c, m)
        quarter = [(0, 0)]
        if xr or yr:
            quarter = [*_steep_part(xr, yr), *(point[::-1] for point in _steep_part(yr, xr))]
        for bit, (right, down) in enumerate([(1, -1), (-1, -1), (-1, 1), (1, 1)]):
            for u, v in quarter if m >> bit & 1 else ():
                if f:
                    self.__surface.box(x if right > 0 else x - u, y + down * v, u + 1, 1, c)
                else:
                    self.__surface.put(x + right * u, y + down * v, c)

    def poly(self, x: int, y: int, coords: Any, c: int, f: bool = False, /) -> None:
        x, y, c = _ints(x, y, c)
        numbers = _ints(*memoryview(coords))
        corners = list(zip(numbers[::2], numbers[1::2], strict=False))
        edges = [(corners[-i], corners[-i - 1]) for i in range(len(corners))]
        rows: dict[int, list[int]] = {}
        for (x1, y1), (x2, y2) in edges:
            if not f or y1 == y2:
                self.__surface.line((x + x1, y + y1), (x + x2, y + y2), c)
                continue
            # An edge crosses every row but its lowest, where only its end is set.
            self.__surface.put(x + (x1 if y1 > y2 else x2), y + max(y1, y2), c)
            for row in range(min(y1, y2), max(y1, y2)):
                crossing = 32 * x1 + _toward_zero(32 * (x2 - x1) * (row - y1), y2 - y1)
                rows.setdefault(row, []).append(_toward_zero(crossing + 16, 32))
        for row, crossings in rows.items():
            crossings.sort()
            for left, right in zip(crossings[::2], crossings[1::2], strict=True):
                self.__surface.box(x + left, y + row, right - left + 1, 1, c)

    def text(self, s: str | bytes, x: int, y: int, c: int = 1, /) -> None:
        if not isinstance(s, (str, bytes)):
            raise TypeError(f"can't convert '{type(s).__name__}' object to str implicitly")
        x, y, c = _ints(x, y, c)
        for code in (s.encode() if isinstance(s, str) else s).partition(b"\0")[0]:
            start = 8 * ((code if 32 <= code <= 127 else 127) - 32)
            for column in GLYPHS[start : start + 8]:
                for row in range(8):
                    if column >> row & 1:
                        self.__surface.put(x, y + row, c)
                x += 1

    def scroll(self, xstep: int, ystep: int, /) -> None:
        xstep, ystep = _ints(xstep, ystep)
        surface = self.__surface
        before = surface._replace(data=memoryview(bytes(surface.data)))
        for y in range(max(ystep, 0), surface.height + min(ystep, 0)):
            for x in range(max(xstep, 0), surface.width + min(xstep, 0)):
                surface.put(x, y, before.get(x - xstep, y - ystep))

    def blit(self, fbuf: Any, x: int, y: int, key: int = -1, palette: Any = None, /) -> None:
        source, target = _source(fbuf), self.__surface
        x, y, key = _ints(x, y, key)
        colours = None if palette is None else _source(palette)
        for row in range(max(y, 0), min(y + source.height, target.height)):
            for column in range(max(x, 0), min(x + source.width, target.width)):
                c = source.get(column - x, row - y)
                if colours is not None:
                    c = colours.get(c, 0)
                if c != key:
                    target.put(column, row, c)


def FrameBuffer1(buffer: Any, width: int, height: int, stride: int | None = None, /) -> FrameBuffer:
    """The old constructor for MONO_VLSB."""
    return FrameBuffer(buffer, width, height, MONO_VLSB, stride)

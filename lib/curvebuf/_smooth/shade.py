"""Gives each pixel of the spans its colour from a gradient, dithered to the canvas's depth."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from array import array

from .._viper import const, micropython, ptr8, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_SPAN = const(17)
_SHADED = const(21)
_LAYOUT = const(27)
_SWAPPED = const(31)
_SPANS = const(290)
_SPANS_END = const(410)

# The position along any gradient is sqrt(u² + v²) + w, where each of those is a x + b y + c.
_U = const(0)
_V = const(3)
_W = const(6)
_SHIFT = const(9)  # their fraction bits, less 12
_RADIAL = const(10)
_SPREAD = const(11)
_DROPPED = const(12)  # how many low bits of a grey level the canvas cannot show; negative for RGB565
_COPY = const(13)  # the spans being shaded

_DEPTHS = b"\x01\x10\x04\x01\x01\x02\x08"  # by format
_BAYER = b"\x00\x80\x20\xa0\xc0\x40\xe0\x60\x30\xb0\x10\x90\xf0\x70\xd0\x50"
_DITHER = const(1024)  # where that lies in the table, after 256 entries of three levels and an opacity


@micropython.viper
def _tabulate(table: ptr8, stops: ptr32, count: int) -> int:
    """Interpolate stops, each a Q8 index in the table and its four bytes."""
    stop = 0
    last = 5 * (count - 1)
    index = 0
    while index < 256:
        while stop < last and stops[stop + 5] <= index << 8:
            stop += 5
        share = 0
        if stop < last and stops[stop] < index << 8:
            share = (((index << 8) - stops[stop]) << 12) // (stops[stop + 5] - stops[stop])
        part = 1
        while part < 5:
            value = stops[stop + part]
            if share:
                value += ((stops[stop + 5 + part] - value) * share + 2048) >> 12
            table[(index << 2) + part - 1] = value
            part += 1
        index += 1
    return 0


@micropython.viper
def _shade(s: ptr32, job) -> int:
    """Paint the spans pixel by pixel. u, v and w stay under 2**28, and are cut to 15 bits to square."""
    plane = ptr32(job[0])
    table = ptr8(job[1])
    end = _COPY + s[_SPAN] - _SPANS
    span = _COPY
    while span < end:
        plane[span] = s[span + _SPANS - _COPY]
        span += 1
    out = _SPANS
    span = _COPY
    while span < end:
        x = plane[span]
        y = plane[span + 1]
        stop = x + plane[span + 2]
        coverage = plane[span + 3] * 257
        span += 4
        row_u = plane[_U + 1] * y + plane[_U + 2]
        row_v = plane[_V + 1] * y + plane[_V + 2]
        row_w = plane[_W + 1] * y + plane[_W + 2]
        row = _DITHER + ((y & 3) << 2)
        while stop - x:
            t = (plane[_W] * x + row_w) >> plane[_SHIFT]
            if plane[_RADIAL]:
                u = (plane[_U] * x + row_u) >> plane[_SHIFT]
                v = (plane[_V] * x + row_v) >> plane[_SHIFT]
                u ^= u >> 31
                v ^= v >> 31
                shift = 0
                while (u | v) >> 15:
                    u >>= 1
                    v >>= 1
                    shift += 1
                root = (u + (3 * v >> 3) if u > v else v + (3 * u >> 3)) + 1
                u = u * u + v * v
                root = ((root + u // root) >> 1) + 1
                t += (root + u // root) >> 1 << shift
            if t >> 12:
                if plane[_SPREAD] == 0:
                    t = 0 if t < 0 else 4096
                elif plane[_SPREAD] == 1 and (t & 4096) != 0:
                    t = 4096 - (t & 4095)
                else:
                    t &= 4095
            entry = (t * 255 + 2048) >> 12 << 2
            opacity = (table[entry + 3] * coverage + 32768) >> 16
            if opacity:
                noise = table[row + (x & 3)] + 8
                if plane[_DROPPED] < 0:
                    colour = (table[entry] + (noise >> 5)) >> 3 << 11 | (
                        table[entry + 1] + (noise >> 6)
                    ) >> 2 << 5
                    colour |= (table[entry + 2] + (noise >> 5)) >> 3
                    if s[_SWAPPED]:
                        colour = colour >> 8 | (colour & 255) << 8
                else:
                    colour = (table[entry] + (noise << plane[_DROPPED] >> 8)) >> plane[_DROPPED]
                s[out] = x
                s[out + 1] = y
                s[out + 2] = 1
                s[out + 3] = colour << 8 | opacity
                out += 4
                if out == _SPANS_END:
                    s[_SPAN] = out
                    job[2](s, job[3])
                    out = _SPANS
            x += 1
    s[_SPAN] = out
    job[2](s, job[3])
    return 0


def _levels(colour: "Any", depth: int, swapped: int) -> "list[int]":
    """A colour in the canvas's own steps, at the top of a byte. So a raw value is never dithered."""
    if depth == 16:
        if not isinstance(colour, int):
            return [(part * most + 127) // 255 for part, most in zip(colour, (248, 252, 248))]
        if swapped:
            colour = colour >> 8 & 255 | (colour & 255) << 8
        return [colour >> 8 & 248, colour >> 3 & 252, colour << 3 & 248]
    white = (1 << depth) - 1 << 8 - depth
    if isinstance(colour, int):
        return [white if colour and depth == 1 else colour << 8 - depth & 255, 0, 0]
    return [((77 * colour[0] + 150 * colour[1] + 29 * colour[2]) * white + 32640) // 65280, 0, 0]


def shaded(s: "Any", canvas: "Any", gradient: "Any", matrix: "Any", job: "Any") -> "tuple[Any, Any]":
    """Put shading in front of a painter. The gradient lies in the space that `matrix` takes to the screen."""
    rows = gradient._rows(matrix.linear + (matrix.ints[4] / 4096, matrix.ints[5] / 4096) if matrix else None)
    largest = max(abs(a) * canvas.width + abs(b) * canvas.height + abs(c) for a, b, c in rows)
    shift = 10
    while shift and largest * (4096 << shift) > 0x10000000:
        shift -= 1
    one = min(4096 << shift, 0x10000000 / max(largest, 1))
    depth = _DEPTHS[s[_LAYOUT]]
    plane = array("i", bytearray(4 * (_COPY + _SPANS_END - _SPANS)))
    for at in range(9):
        plane[at] = round(rows[at // 3][at % 3] * one)
    plane[_SHIFT], plane[_RADIAL] = shift, any(plane[:_W])
    plane[_SPREAD], plane[_DROPPED] = gradient._spread, 8 - depth

    stops = array("i")
    for offset, colour, alpha in gradient._stops:
        stops.extend(array("i", [round(offset * 65280)] + _levels(colour, depth, s[_SWAPPED]) + [alpha]))
    table = bytearray(_DITHER + 16)
    table[_DITHER:] = _BAYER
    _tabulate(table, stops, len(gradient._stops))
    s[_SHADED] = 1
    return _shade, (plane, table) + job

"""`text`, `poly`, `blit` and `scroll`: framebuf does the work, and this keeps it inside the window."""

from array import array

from ._check import mistyped, nearest, number
from ._compat import const
from ._kernels.parts import LARGEST_COPY, keeper, submit_stock

try:
    import framebuf
except ImportError:
    raise ImportError("this needs framebuf: on a computer, call curvebuf_tools.standins.enable() first")

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Box = tuple[int, int, int, int]
    # The buffer or else the driver, the stride, and where on the screen the first pixel is.
    Place = tuple[Any, Any, int, int, int]
    # Draws at a place on a FrameBuffer, in a colour.
    Operation = Callable[[Any, int, int, int], Any]

_STOCK = const(8)  # kinds of command
_SCROLL = const(9)
_PART = const(2)  # a keeper


def _frame(place: "Place", window: "Box", format: int) -> "Any":
    """The buffer, as far as the window's right and bottom."""
    buffer, _, stride, x, y = place
    return framebuf.FrameBuffer(buffer, window[2] - x + 1, window[3] - y + 1, format, stride)


def _blank(width: int, height: int) -> "Any":
    """A FrameBuffer that holds raw pixels of any format."""
    return framebuf.FrameBuffer(bytearray(2 * width * height), width, height, framebuf.RGB565)


def _submit(canvas: "Any", box: "Box", operation: "Operation", c: "int | None", *facts: "Any") -> None:
    """An operation draws nothing outside `box` (x, y, w, h), and only in the colour `c` if that is given.

    Besides those, it depends on nothing but `facts`, which are bytes.
    """
    format = canvas.format

    def draw(place: "Place", window: "Box", ink: int) -> None:
        left, top, right, bottom = window
        buffer, driver, _, x, y = place
        if buffer is None:
            for row in range(top, bottom + 1):
                for column, value in _drawn(operation, box[0] - left, box[1] - row, right - left + 1, format):
                    driver.run(left + column - x, row - y, 1, value if c is None else ink)
        elif left == max(box[0], x) and top == max(box[1], y):
            operation(_frame(place, window, format), box[0] - x, box[1] - y, ink)
        else:
            frame, strip = _frame(place, window, format), _blank(right - left + 1, 8)
            for row in range(top, bottom + 1, 8):
                strip.blit(frame, x - left, y - row)
                operation(strip, box[0] - left, box[1] - row, ink)
                frame.blit(strip, left - x, row - y)

    submit_stock(canvas, _STOCK, c or 0, box, draw, facts)


def _drawn(operation: "Operation", x: int, y: int, width: int, format: int) -> "Any":
    """The columns and values that it draws in one row: where the results on black and on white agree."""
    black, white = _blank(width, 1), _blank(width, 1)
    white.fill(0xFFFF)
    operation(black, x, y, 1)
    operation(white, x, y, 1)
    stored = framebuf.FrameBuffer(bytearray(8), 1, 1, format)
    for column in range(width):
        if black.pixel(column, 0) == white.pixel(column, 0):
            stored.pixel(0, 0, black.pixel(column, 0))
            yield column, stored.pixel(0, 0)


def _colour(c: int) -> int:
    if not isinstance(c, int):
        raise mistyped(c, "c", "a raw pixel value, such as rgb() gives")
    return c


def text(canvas: "Any", s: str, x: float, y: float, c: int) -> None:
    if not isinstance(s, (str, bytes)):
        raise mistyped(s, "s", "a str")
    codes = s.encode() if isinstance(s, str) else s
    box = nearest(x, "x"), nearest(y, "y"), 8 * len(codes), 8
    _submit(canvas, box, lambda frame, x, y, ink: frame.text(s, x, y, ink), _colour(c), codes)


def _whole(value: float, name: str) -> int:
    return nearest(number(value, name), name)


def poly(canvas: "Any", x: float, y: float, coords: "Any", c: int, f: bool) -> None:
    """The outline is ours, to clip in no time; and a fill includes it, so that slivers stay whole."""
    left, top, c = _whole(x, "x"), _whole(y, "y"), _colour(c)
    corners = array("i", [_whole(value, "coords") for value in coords])
    points = [(left + corners[at], top + corners[at + 1]) for at in range(0, len(corners) - 1, 2)]
    if f and points:
        xs, ys = zip(*points)
        box = min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1
        if (box[2] - 1) * (box[3] - 1) >> 22:
            raise ValueError("coords span more than framebuf can fill (2048 x 2048): use fill_path")
        dx, dy = left - box[0], top - box[1]
        _submit(
            canvas,
            box,
            lambda frame, x, y, ink: frame.poly(x + dx, y + dy, corners, ink, True),
            c,
            bytes(corners),
            b"",
        )
    for index, point in enumerate(points):
        canvas.line(*(points[(index + 1) % len(points)] + point + (c,)))


def _source(source: "Any", name: str) -> "tuple[Any, int, int]":
    if hasattr(source, "_stage"):
        if source._buffer is None or getattr(source, "banded", False):
            raise ValueError("%s has no buffer to copy from" % name)
        source.pixel(0, 0)  # a frame that is being recorded is drawn as far as it has come
        source = framebuf.FrameBuffer(
            source._buffer, source.width, source.height, source.format, source._stride
        )
    if isinstance(source, (tuple, list)) and len(source) > 3:
        return source, source[1], source[2]
    from ._layout import lineage, reader, size

    classes = lineage(source)
    if not classes:
        raise mistyped(source, name, "a FrameBuffer or a Canvas")
    width, height = size(reader(source, classes))
    return source, width, height


def _snapshot(source: "Any", width: int, height: int, kept: int) -> "tuple[Any, Any]":
    """A source that will stay as it is now, and its bytes. A frame keeps no command with a large one."""
    from ._layout import as_bytes

    if kept != _PART:
        data = source[0] if isinstance(source, (tuple, list)) else as_bytes(source)
        if len(data) > LARGEST_COPY and len(bytes(data[:1])) == 1:
            return source, data
    data = bytearray(2 * width * height)
    copy = framebuf.FrameBuffer(data, width, height, framebuf.RGB565)
    copy.blit(source, 0, 0)
    return copy, data


def blit(canvas: "Any", source: "Any", x: float, y: float, key: int, palette: "Any") -> None:
    left, top = nearest(x, "x"), nearest(y, "y")
    source, width, height = _source(source, "source")
    if not isinstance(key, int):
        raise mistyped(key, "key", "a raw pixel value, or -1")
    colours = None if palette is None else _source(palette, "palette")
    palette, kept = colours and colours[0], keeper(canvas._stage)
    data = shades = b""
    if kept:
        source, data = _snapshot(source, width, height, kept)
        if colours:
            palette, shades = _snapshot(*colours + (_PART,))
    extra = (key,) if palette is None else (key, palette)
    box, facts = (left, top, width, height), repr((key, width)).encode()
    _submit(canvas, box, lambda frame, x, y, _: frame.blit(source, x, y, *extra), None, data, shades, facts)


def scroll(canvas: "Any", dx: float, dy: float) -> None:
    if keeper(canvas._stage) == _PART:
        raise RuntimeError("scroll reads pixels, so it cannot be recorded")
    dx, dy, format = nearest(dx, "dx"), nearest(dy, "dy"), canvas.format

    def move(place: "Place", window: "Box", _: int) -> None:
        buffer, driver, _, x, y = place
        left, top = window[0] + max(dx, 0), window[1] + max(dy, 0)
        right, bottom = window[2] + min(dx, 0), window[3] + min(dy, 0)
        if left > right or top > bottom:
            return
        rows = range(bottom, top - 1, -1) if dy > 0 else range(top, bottom + 1)
        if buffer is None:
            for row in rows:
                line = [driver.read(column - dx - x, row - dy - y) for column in range(left, right + 1)]
                if -1 in line:
                    raise ValueError("scroll needs a driver whose pixel(x, y) can be read")
                for column, c in enumerate(line, left):
                    driver.run(column - x, row - y, 1, c)
        elif window[:2] == (x, y):
            _frame(place, window, format).scroll(dx, dy)
        else:
            frame, strip = _frame(place, window, format), _blank(right - left + 1, 1)
            for row in rows:
                strip.blit(frame, x - left + dx, y - row + dy)
                frame.blit(strip, left - x, row - y)

    submit_stock(canvas, _SCROLL, 0, (0, 0, 65536, 65536), move, ())

"""`text`, `poly`, `blit` and `scroll`: framebuf does the work, and this keeps it inside a command's window."""

from array import array

from ._check import mistyped, nearest, number
from ._compat import const
from ._kernels.parts import checksum, ink, is_recording, submit_stock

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
    # Draws on a FrameBuffer whose first pixel is the screen's (x, y).
    Operation = Callable[[Any, int, int], Any]

_STOCK = const(8)  # kinds of command
_SCROLL = const(9)
_FAR = const(1 << 20)
_CLOSURE_BYTES = const(160)
_LARGEST_COPY = const(4096)  # bytes of a source that a frame keeps
_TOO_HEAVY = const(32767)


def _frame(place: "Place", window: "Box", format: int) -> "Any":
    """The buffer, as far as the window's right and bottom."""
    buffer, _, stride, x, y = place
    return framebuf.FrameBuffer(buffer, window[2] - x + 1, window[3] - y + 1, format, stride)


def _blank(width: int, height: int, format: int = framebuf.RGB565) -> "Any":
    """A FrameBuffer. One of RGB565 holds raw pixels of any format."""
    if format == framebuf.RGB565:
        size = 2 * width * height
    else:
        size = width * height if format == framebuf.GS8 else (width + 7 & -8) * (height + 7 & -8) // 2
    return framebuf.FrameBuffer(bytearray(size), width, height, format)


def _submit(
    canvas: "Any", box: "Box", operation: "Operation", c: "int | None", facts: "Any", weight: int
) -> None:
    """An operation draws nothing outside `box`, and only in the colour `c` if that is given.

    It depends on nothing but `facts`: a tuple whose first item is bytes.
    """
    format = canvas.format

    def draw(place: "Place", window: "Box") -> None:
        left, top, right, bottom = window
        buffer, _, _, x, y = place
        if buffer is None:
            _through_driver(place, window, operation, c, format)
        elif left == max(box[0], x) and top == max(box[1], y):
            operation(_frame(place, window, format), x, y)
        else:
            frame = _frame(place, window, format)
            for row in range(top, bottom + 1, 8):
                strip = _blank(right - left + 1, 8, format)
                strip.blit(frame, x - left, y - row)
                operation(strip, left, row)
                frame.blit(strip, left - x, row - y)

    hash = 0
    if is_recording(canvas._stage):
        for data in facts[0], repr((box, c, facts[1:])).encode():
            hash = checksum(hash, data, len(data))
    near = [max(-_FAR, min(side, _FAR)) for side in box]
    submit_stock(canvas, _STOCK, near, draw, hash, min(_CLOSURE_BYTES + weight, _TOO_HEAVY))


def _through_driver(
    place: "Place", window: "Box", operation: "Operation", c: "int | None", format: int
) -> None:
    """Draw each row on black and on white. Where the two agree, the operation drew."""
    left, top, right, bottom = window
    black, white = _blank(right - left + 1, 1), _blank(right - left + 1, 1)
    stored = _blank(1, 1, format)
    for y in range(top, bottom + 1):
        for row, ground in ((black, 0), (white, 0xFFFF)):
            row.fill(ground)
            operation(row, left, y)
        for x in range(right - left + 1):
            if black.pixel(x, 0) == white.pixel(x, 0):
                stored.pixel(0, 0, black.pixel(x, 0))
                place[1].run(left + x - place[3], y - place[4], 1, stored.pixel(0, 0) if c is None else c)


def _ink(canvas: "Any", c: int) -> int:
    if not isinstance(c, int):
        raise mistyped(c, "c", "a raw pixel value, such as rgb() gives")
    return ink(canvas._stage, c)


def text(canvas: "Any", s: str, x: float, y: float, c: int) -> None:
    if not isinstance(s, (str, bytes)):
        raise mistyped(s, "s", "a str")
    left, top, c = nearest(x, "x"), nearest(y, "y"), _ink(canvas, c)
    codes = s.encode() if isinstance(s, str) else s
    box = left, top, left + 8 * len(codes) - 1, top + 7
    _submit(
        canvas, box, lambda frame, x, y: frame.text(s, left - x, top - y, c), c, (codes, "text"), len(codes)
    )


def _whole(value: float, name: str) -> int:
    return nearest(number(value, name), name)


def poly(canvas: "Any", x: float, y: float, coords: "Any", c: int, f: bool) -> None:
    """The outline is ours, to clip in no time; and a fill includes it, so that slivers stay whole."""
    left, top, c = _whole(x, "x"), _whole(y, "y"), _ink(canvas, c)
    corners = array("i", [_whole(value, "coords") for value in coords])
    points = [(left + corners[at], top + corners[at + 1]) for at in range(0, len(corners) - 1, 2)]
    if f and points:
        xs, ys = zip(*points)
        box = min(xs), min(ys), max(xs), max(ys)
        if (box[2] - box[0]) * (box[3] - box[1]) >> 22:
            raise ValueError("coords span more than framebuf can fill (2048 x 2048): use fill_path")
        facts = bytes(corners), "poly"
        _submit(
            canvas,
            box,
            lambda frame, x, y: frame.poly(left - x, top - y, corners, c, True),
            c,
            facts,
            len(facts[0]),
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


def _copy(source: "Any", width: int, height: int) -> "tuple[Any, Any]":
    """A source as it is now, and its bytes."""
    data = bytearray(2 * width * height)
    copy = framebuf.FrameBuffer(data, width, height, framebuf.RGB565)
    copy.blit(source, 0, 0)
    return copy, data


def blit(canvas: "Any", source: "Any", x: float, y: float, key: int, palette: "Any") -> None:
    left, top = nearest(x, "x"), nearest(y, "y")
    source, width, height = _source(source, "source")
    colours = None if palette is None else _source(palette, "palette")
    palette = colours and colours[0]
    data = shades = b""
    if is_recording(canvas._stage):
        source, data = _copy(source, width, height)
        if colours:
            palette, shades = _copy(*colours)
    extra = (key,) if palette is None else (key, palette)
    box = left, top, left + width - 1, top + height - 1
    facts = data, key, shades
    _submit(
        canvas, box, lambda frame, x, y: frame.blit(source, left - x, top - y, *extra), None, facts, len(data)
    )


def scroll(canvas: "Any", dx: float, dy: float) -> None:
    dx, dy, format = nearest(dx, "dx"), nearest(dy, "dy"), canvas.format

    def move(place: "Place", window: "Box") -> None:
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

    submit_stock(canvas, _SCROLL, (0, 0, _FAR, _FAR), move, 0, 0)

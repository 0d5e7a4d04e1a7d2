"""`text`, `poly`, `blit` and `scroll`: framebuf does the work, and this keeps it inside the window."""

from array import array

from ._pixels import ink
from ._points import unlimited, whole
from ._surface import Surface, overlap
from ._viper import const

try:
    import framebuf
except ImportError:
    raise ImportError("this needs framebuf: on a computer, call curvebuf_tools.standins.enable() first")

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    # Draws on a FrameBuffer whose first pixel is the screen's (x, y).
    Operation = Callable[[Any, int, int], Any]

_LEFT = const(4)
_STRIDE = const(9)
_STAGE_ROWS = const(8)


def _frame(canvas: Surface) -> "Any":
    left, top, right, bottom = canvas._held
    return framebuf.FrameBuffer(
        canvas._buffer, right - left + 1, bottom - top + 1, canvas.format, canvas._s[_STRIDE]
    )


def _stage(width: int, height: int) -> "Any":
    """A FrameBuffer that holds raw pixels of any format."""
    return framebuf.FrameBuffer(bytearray(2 * width * height), width, height, framebuf.RGB565)


def _apply(
    canvas: Surface, box: "tuple[int, int, int, int]", operation: "Operation", c: "int | None"
) -> None:
    """Run an operation that draws nothing outside `box`, and only in the colour `c` if that is given."""
    area = left, top, right, bottom = overlap(box, tuple(canvas._s[_LEFT : _LEFT + 4]))
    if left > right or top > bottom:
        return
    if canvas._buffer is None:
        _through_driver(canvas, area, operation, c)
        return
    frame, (x, y) = _frame(canvas), canvas._held[:2]
    if area == overlap(box, canvas._held):
        operation(frame, x, y)
    else:
        for row in range(top, bottom + 1, _STAGE_ROWS):
            width, height = right - left + 1, min(_STAGE_ROWS, bottom + 1 - row)
            stage = framebuf.FrameBuffer(bytearray((2 * width + 8) * height), width, height, canvas.format)
            stage.blit(frame, x - left, y - row)
            operation(stage, left, row)
            frame.blit(stage, left - x, row - y)
    canvas._touch(left, top, right, bottom)


def _through_driver(
    canvas: Surface, area: "tuple[int, int, int, int]", operation: "Operation", c: "int | None"
) -> None:
    """Draw each row on black and on white. Where the two agree, the operation drew."""
    left, top, right, bottom = area
    black, white = _stage(right - left + 1, 1), _stage(right - left + 1, 1)
    for y in range(top, bottom + 1):
        for stage, ground in ((black, 0), (white, 0xFFFF)):
            stage.fill(ground)
            operation(stage, left, y)
        for x in range(right - left + 1):
            drawn = black.pixel(x, 0)
            if drawn == white.pixel(x, 0):
                canvas._driver.pixel(left + x, y, ink(canvas, drawn) if c is None else c)


def text(canvas: Surface, s: str, x: float, y: float, c: int) -> None:
    if not isinstance(s, (str, bytes)):
        raise TypeError("s must be a str, not %r" % (s,))
    left, top, c = unlimited(x, "x"), unlimited(y, "y"), ink(canvas, c)
    length = len(s.encode() if isinstance(s, str) else s)
    box = left, top, left + 8 * length - 1, top + 7
    _apply(canvas, box, lambda frame, x, y: frame.text(s, left - x, top - y, c), c)


def poly(canvas: "Any", x: float, y: float, coords: "Any", c: int, f: bool) -> None:
    """The outline is ours, to clip in no time; and a fill includes it, so that slivers stay whole."""
    left, top, c = whole(x, "x"), whole(y, "y"), ink(canvas, c)
    corners = array("i", [whole(value, "coords") for value in coords])
    points = [(left + corners[at], top + corners[at + 1]) for at in range(0, len(corners) - 1, 2)]
    if f and points:
        xs, ys = zip(*points)
        box = min(xs), min(ys), max(xs), max(ys)
        if (box[2] - box[0]) * (box[3] - box[1]) >> 22:
            raise ValueError("coords span more than framebuf can fill (2048 x 2048): use fill_path")
        _apply(canvas, box, lambda frame, x, y: frame.poly(left - x, top - y, corners, c, True), c)
    for index, point in enumerate(points):
        canvas.line(*(points[(index + 1) % len(points)] + point + (c,)))


def _source(source: "Any", name: str) -> "tuple[Any, int, int]":
    if isinstance(source, Surface):
        if source._buffer is None:
            raise ValueError("%s has no buffer to copy from" % name)
        source = _frame(source)
    if isinstance(source, (tuple, list)) and len(source) > 3:
        return source, source[1], source[2]
    from ._layout import lineage, reader, size

    classes = lineage(source)
    if not classes:
        raise TypeError("%s must be a FrameBuffer or a Canvas, not %r" % (name, source))
    width, height = size(reader(source, classes))
    return source, width, height


def blit(canvas: Surface, source: "Any", x: float, y: float, key: int, palette: "Any") -> None:
    left, top = unlimited(x, "x"), unlimited(y, "y")
    source, width, height = _source(source, "source")
    extra = (key,) if palette is None else (key, _source(palette, "palette")[0])
    box = left, top, left + width - 1, top + height - 1
    _apply(canvas, box, lambda frame, x, y: frame.blit(source, left - x, top - y, *extra), None)


def scroll(canvas: Surface, dx: float, dy: float) -> None:
    dx, dy = unlimited(dx, "dx"), unlimited(dy, "dy")
    window = left, top, right, bottom = tuple(canvas._s[_LEFT : _LEFT + 4])
    left, top, right, bottom = overlap(window, (left + dx, top + dy, right + dx, bottom + dy))
    if left > right or top > bottom:
        return
    rows = range(bottom, top - 1, -1) if dy > 0 else range(top, bottom + 1)
    if canvas._buffer is None:
        for y in rows:
            line = [canvas._get(x - dx, y - dy) for x in range(left, right + 1)]
            if None in line:
                raise ValueError("scroll needs a driver whose pixel(x, y) can be read")
            for x, c in enumerate(line, left):
                canvas._driver.pixel(x, y, c)
        return
    frame, (x, y) = _frame(canvas), canvas._held[:2]
    if window == canvas._held:
        frame.scroll(dx, dy)
    else:
        stage = _stage(right - left + 1, 1)
        for row in rows:
            stage.blit(frame, x - left + dx, y - row + dy)
            frame.blit(stage, left - x, row - y)
    canvas._touch(left, top, right, bottom)

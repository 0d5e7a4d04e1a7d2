"""Finds the size, format and stride of a FrameBuffer, which tells none, and how its driver behaves."""

from ._check import choice, number
from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MONO_VLSB = const(0)
_RGB565 = const(1)
_GS4_HMSB = const(2)
_MONO_HLSB = const(3)
_MONO_HMSB = const(4)
_GS2_HMSB = const(5)
_GS8 = const(6)


def as_bytes(buffer: "Any") -> "Any":
    """Any writable buffer, a FrameBuffer's too, as bytes."""
    try:
        view: Any = memoryview(buffer.__buffer__(0) if hasattr(buffer, "__buffer__") else buffer)
        if hasattr(view, "cast"):
            view = view.cast("B")
        view[:1] = view[:1]
    except TypeError:
        raise TypeError("buffer must be a FrameBuffer, a driver or a writable buffer, not %s" % type(buffer))
    size = len(bytes(view[:1]))
    if size > 1:
        import uctypes

        return uctypes.bytearray_at(uctypes.addressof(view), size * len(view))
    return view


def check(width: "Any", height: "Any", format: "Any", stride: "Any", byteorder: str) -> None:
    """Say what is wrong with a canvas's arguments."""
    choice(byteorder, "byteorder", "big", "little")
    for value, name, low, high in (
        (width, "width", 1, 65535),
        (height, "height", 1, 65535),
        (format, "format", 0, 6),
        (stride, "stride", width, 65535),
    ):
        if not isinstance(value, int):
            raise TypeError("%s must be an int, not %r" % (name, value))
        number(value, name, low, high)


def lineage(target: "Any") -> "list[Any]":
    """The classes from `target`'s own down to framebuf's FrameBuffer; empty if it is not one."""

    def descend(cls: "Any") -> "list[Any]":
        for base in getattr(cls, "__bases__", ()):
            below = descend(base)
            if below:
                return [cls] + below
        return [cls] if cls.__name__ == "FrameBuffer" and hasattr(cls, "scroll") else []

    return descend(type(target))


def overrides(target: "Any", classes: "list[Any]", method: str) -> bool:
    """Whether a FrameBuffer has a `method` of its own in place of framebuf's."""
    mixins = [base for cls in classes[:-1] for base in cls.__bases__ if base not in classes]
    return any(method in getattr(owner, "__dict__", ()) for owner in [target] + classes[:-1] + mixins)


def reader(target: "Any", classes: "list[Any]") -> "Any":
    """framebuf's own `pixel`, bound to `target`."""
    return target.pixel if len(classes) == 1 else super(classes[-2], target).pixel


def size(pixel: "Any") -> "tuple[int, int]":
    """Width and height, from where `pixel(x, y)` starts to give None."""
    found = []
    for dx, dy in ((1, 0), (0, 1)):
        inside, outside = 0, 8
        while outside < 65536 and pixel(outside * dx, outside * dy) is not None:
            inside, outside = outside, 2 * outside
        while outside - inside > 1:
            middle = (inside + outside) // 2
            if pixel(middle * dx, middle * dy) is None:
                outside = middle
            else:
                inside = middle
        found.append(outside)
    return found[0], found[1]


def _moved(data: "Any", index: int, bits: int, pixel: "Any", x: int, y: int) -> int:
    """Which bits of a pixel change when `bits` of a byte are flipped. The byte is put back."""
    before = pixel(x, y)
    data[index] ^= bits
    after = pixel(x, y)
    data[index] ^= bits
    return before ^ after


def layout(data: "Any", pixel: "Any", width: int, height: int) -> "tuple[int, int]":
    """Format and stride, from which bytes of `data` the first pixels read."""
    depth = _moved(data, 0, 255, pixel, 0, 0)
    if depth == 255:
        wide = len(data) > 1 and _moved(data, 1, 255, pixel, 0, 0)
        format, bits = (_RGB565, 16) if wide else (_GS8, 8)
    elif depth != 1:
        format, bits = (_GS4_HMSB, 4) if depth == 15 else (_GS2_HMSB, 2)
    elif _moved(data, 0, 128, pixel, 0, 0):
        format, bits = _MONO_HLSB, 1
    elif _moved(data, 0, 2, pixel, 1, 0) if width > 1 else height > 1 and not _moved(data, 0, 2, pixel, 0, 1):
        format, bits = _MONO_HMSB, 1
    else:
        format, bits = _MONO_VLSB, 8
    second_row = 8 if format == _MONO_VLSB else 1
    if height <= second_row:
        return format, width
    index = (width * bits + 7) // 8
    while not _moved(data, index, 255, pixel, 0, second_row):
        index += 1
    return format, index * 8 // bits


def _readable(driver: "Any") -> bool:
    try:
        return isinstance(driver.pixel(0, 0), int)
    except TypeError:
        return False


def _cautious(driver: "Any") -> "Any":
    """A reader for a driver with no buffer. It finds out on first use whether there is anything to read."""
    known: list[bool] = []

    def read(x: int, y: int) -> "int | None":
        if not known:
            try:
                known.append(isinstance(driver.pixel(x, y), int))
            except TypeError:
                known.append(False)
        return driver.pixel(x, y) if known[0] else None

    return read


def _bounded(driver: "Any") -> bool:
    """Whether the driver's own `pixel` reads None outside the screen, as framebuf's does."""
    try:
        return driver.pixel(65535, 0) is None and driver.pixel(0, 65535) is None
    except (IndexError, ValueError):
        return False


class Driver:
    """What the kernels draw through when there is no buffer."""

    def __init__(self, pixel: "Any", fill_rect: "Any", read: "Any") -> None:
        self._pixel, self._fill_rect, self._read = pixel, fill_rect, read

    def read(self, x: int, y: int) -> int:
        value = self._read(x, y)
        return -1 if value is None else value

    def run(self, x: int, y: int, count: int, c: int) -> None:
        self.box(x, y, count, 1, c)

    def box(self, x: int, y: int, w: int, h: int, c: int) -> None:
        if self._fill_rect and w * h > 1:
            self._fill_rect(x, y, w, h, c)
            return
        for row in range(y, y + h):
            for column in range(x, x + w):
                self._pixel(column, row, c)


def attach(target: "Any", width: "Any", height: "Any", format: "Any", stride: "Any") -> "tuple[Any, ...]":
    """How a canvas reaches its target: the bytes or else a Driver, a watcher, the size, format and stride.

    A FrameBuffer that overrides `pixel` may record or move what is drawn, so it is told of every pixel. One
    that has `register_updates(y0, y1)`, as the usual SH1106 driver does, is told the rows, at full speed.
    """
    if not hasattr(target, "pixel"):
        return as_bytes(target), None, None, width, height, format, stride
    classes = lineage(target)
    if not classes:
        driver = Driver(target.pixel, getattr(target, "fill_rect", None), _cautious(target))
        width = getattr(target, "width", None) if width is None else width
        height = getattr(target, "height", None) if height is None else height
        if width is None or height is None:
            raise TypeError("a driver with no buffer needs its size: Canvas(driver, width, height)")
        return None, driver, None, width, height, _RGB565 if format is None else format, None

    data, pixel = as_bytes(target), reader(target, classes)
    found = size(pixel)
    own_format, stride = layout(data, pixel, *found)
    through = watcher = None
    if hasattr(target, "register_updates"):
        watcher = lambda left, top, right, bottom: target.register_updates(top, bottom)  # noqa: E731
    elif overrides(target, classes, "pixel"):
        data, stride = None, 65535  # no buffer, so any stride will do
        if _readable(target):
            pixel = target.pixel
            found = size(pixel) if _bounded(target) else found
        through = Driver(
            target.pixel, target.fill_rect if overrides(target, classes, "fill_rect") else None, pixel
        )
        if width is not None and height is not None:
            found = width, height
    if width not in (None, found[0]) or height not in (None, found[1]) or format not in (None, own_format):
        raise ValueError(
            "this FrameBuffer is %d x %d in format %d: leave out width, height and format"
            % (found + (own_format,))
        )
    return data, through, watcher, found[0], found[1], own_format, stride

"""Finds the size, format and stride of a FrameBuffer, which tells none."""

from ._check import choice, number
from ._compat import const, forget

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


def _is_buffer(target: "Any") -> bool:
    try:
        memoryview(target)
    except TypeError:
        return False
    return True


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


def check(width: "Any", height: "Any", format: "Any", stride: "Any", byteorder: "Any") -> None:
    """Say what is wrong with a canvas's arguments."""
    choice("big" if byteorder is None else byteorder, "byteorder", "big", "little")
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


def _format_and_stride(data: "Any", pixel: "Any", width: int, height: int) -> "tuple[int, int]":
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


class Layout:
    """A FrameBuffer's bytes, size, format and stride."""

    def __init__(self, frame: "Any") -> None:
        self.data, pixel = as_bytes(frame), reader(frame, lineage(frame))
        self.width, self.height = size(pixel)
        self.format, self.stride = _format_and_stride(self.data, pixel, self.width, self.height)

    def agrees(self, width: "Any", height: "Any", format: "Any") -> bool:
        return width in (None, self.width) and height in (None, self.height) and format in (None, self.format)

    def confirm(self, width: "Any", height: "Any", format: "Any") -> None:
        """Refuse what the caller gave, unless it agrees."""
        if not self.agrees(width, height, format):
            raise ValueError(
                "this FrameBuffer is %d x %d in format %d: leave out width, height and format"
                % (self.width, self.height, self.format)
            )


def _check_alignment(data: "Any") -> None:
    """A Cortex-M0 stops dead at a 16-bit store to an odd address."""
    try:
        from uctypes import addressof
    except ImportError:
        return
    if addressof(data) & 1:
        raise ValueError("an RGB565 buffer must start at an even address: slice it at an even offset")


def attach(
    canvas: "Any", target: "Any", width: "Any", height: "Any", format: "Any", stride: "Any", byteorder: "Any"
) -> "tuple[Any, ...]":
    """How a canvas reaches its target: the bytes, a watcher, the size, format, stride and byte order."""
    watcher = None
    if len(lineage(target)) == 1:
        found = Layout(target)
        found.confirm(width, height, format)
        data, width, height, format, stride = (
            found.data,
            found.width,
            found.height,
            found.format,
            found.stride,
        )
    elif hasattr(target, "pixel") or not _is_buffer(target):
        from ._foreign import adopt

        try:
            data, watcher, width, height, format, stride, byteorder = adopt(
                canvas, target, width, height, format, byteorder
            )
        finally:
            forget("_foreign")
            forget("_layout")
    else:
        data = as_bytes(target)
    if format == _RGB565 and data is not None:
        _check_alignment(data)
    return data, watcher, width, height, format, stride, byteorder

"""A buffer or a driver with a window on it. `_basics` adds framebuf's methods, and `Canvas` the shapes."""

from array import array

from . import _load
from ._loading import ON_MICROPYTHON
from ._viper import const

TYPE_CHECKING = const(False)  # a constant keeps the names below out of the heap
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ._basics import Basics
    from ._figures import Figures

    class Completed(Basics, Figures):
        """What `complete` adds."""

else:
    Completed = object

_BITS = const(0)
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_BIG = const(12)  # 1 if RGB565 pixels lie high byte first
_WATCHED = const(14)  # 1 if `_touch` wants to hear of what is painted
_WORDS = const(23)
_FLIP = const(31)
_RUNS = const(32)

_MONO_VLSB = const(0)

# By framebuf's format number: the bits in a pixel, and what turns a pixel's bit address into its shift.
_DEPTHS = b"\x01\x10\x04\x01\x01\x02\x08"
_FLIPS = b"\x00\x00\x04\x07\x00\x00\x00"


def _ignore(left: int, top: int, right: int, bottom: int) -> None:
    pass


class Surface(Completed):
    """Where pixels go."""

    _binds_later = False  # such a subclass starts with None for a buffer
    _dasher: "Any" = None  # the last dash pattern of a hairline, ready for use
    _misses: "Any" = None  # while a band is drawn: a quick test that a shape lies outside it

    def __init__(
        self,
        buffer: "Any",
        width: "Any" = None,
        height: "Any" = None,
        format: "Any" = None,
        stride: "Any" = None,
        *,
        byteorder: str = "big",
    ) -> None:
        if type(self).__name__ != "Canvas" and not hasattr(Surface, "fill"):
            complete()  # a subclass may reach them through super(), which knows no __getattr__
        self._s = s = array("i", bytearray(4 * _RUNS))
        self._steps: Any = None
        self._rows = array("i")
        self._lists = [0] * 8, [0] * 8
        self._clip: tuple[int, int, int, int] | None = None
        self._touch: Callable[[int, int, int, int], Any] = _ignore
        self._driver = buffer
        self._fill_rect = self._read = data = None
        if hasattr(buffer, "pixel"):
            data, width, height, format, stride = _load("_layout").attach(self, buffer, width, height, format)
        elif buffer is not None or not self._binds_later:
            data = buffer if isinstance(buffer, bytearray) else _load("_layout").as_bytes(buffer)
        stride = width if stride is None else stride
        if not (
            type(width) is type(height) is type(format) is type(stride) is int
            and 0 < width <= stride < 65536
            and 0 < height < 65536
            and 0 <= format < 7
            and byteorder in ("big", "little")
        ):
            _load("_layout").check(width, height, format, stride, byteorder)
        self.width, self.height, self.format = width, height, format
        s[_FORMAT], s[_BITS], s[_FLIP], s[_BIG] = format, _DEPTHS[format], _FLIPS[format], byteorder == "big"
        if buffer is None:
            self._bind(None, 0, 0, 0, 0)
        else:
            self._bind(data, 0, 0, width, height, stride)

    def _bind(self, buffer: "Any", x: int, y: int, width: int, height: int, stride: int = 0) -> None:
        """From now on `buffer` holds this rectangle of the screen. With None, pixels go to the driver."""
        s = self._s
        bits = s[_BITS]
        stride = stride or width
        if self.format == _MONO_VLSB:
            needed = (height - 1) // 8 * stride + width
        else:
            stride += -stride % (8 // bits or 1)
            needed = (((height - 1) * stride + width) * bits + 7) // 8
        if buffer is not None and not min(needed, 1 << 28) <= min(len(buffer), (1 << 28) - 1):
            raise ValueError("buffer has %d bytes, and needs %d (under 256 MiB)" % (len(buffer), needed))
        self._buffer = buffer
        s[_STRIDE], s[_ORIGIN_X], s[_ORIGIN_Y] = stride, x, y
        s[_WORDS] = bits == 16 and buffer is not None
        self._held = self._area = x, y, x + width - 1, y + height - 1
        self._frame()

    def _frame(self) -> None:
        s = self._s
        left, top, right, bottom = overlap(self._area, self._clip) if self._clip else self._area
        if left > right or top > bottom:
            left, top, right, bottom = 0, 0, -1, -1
        s[_LEFT], s[_TOP], s[_RIGHT], s[_BOTTOM] = left, top, right, bottom

    def _watch(self, touch: "Callable[[int, int, int, int], Any]") -> None:
        """Have `touch(left, top, right, bottom)` called with each area that is painted."""
        self._touch = touch
        self._s[_WATCHED] = 1

    def _equip(self) -> "Any":
        """Make the walks' scratch, which a canvas has no need of until its first hairline."""
        self._steps = _load("_walk").equip(self._s)
        return self._steps

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> "Any":
            if hasattr(Surface, "fill"):
                raise AttributeError("a canvas has no attribute '%s'" % name)
            complete()
            return getattr(self, name)


def complete() -> None:
    """Give `Surface` the methods that many programs never need in their heap."""
    for methods in (_load("_basics").Basics, _load("_figures").Figures):
        for name, method in methods.__dict__.items():
            if name[:2] != "__":
                setattr(Surface, name, method)


def overlap(a: "tuple[int, ...]", b: "tuple[int, ...]") -> "tuple[int, int, int, int]":
    return max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])


if not ON_MICROPYTHON:
    complete()

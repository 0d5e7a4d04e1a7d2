"""Finds out how somebody else's driver is drawn on, and what its colours are. It then leaves the heap."""

from ._canvas import _DEPTHS
from ._compat import const
from ._layout import Layout, check, lineage, reader, size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RGB565 = const(1)
_MONO_HMSB = const(4)

# What drivers call their methods.
_PIXEL = "pixel draw_pixel set_pixel drawPixel setPixel"
_RECTANGLE = "fill_rect fill_rectangle fillrect fillRect"
_ROW = "hline draw_hline"
_READ = "get_pixel getPixel pixel"


def _method(driver: "Any", names: str) -> "Any":
    """The first of these that the driver has."""
    for name in names.split():
        if callable(getattr(driver, name, None)):
            return getattr(driver, name)


def _told(driver: "Any", name: str) -> "Any":
    """An attribute, or what a method of that name gives."""
    value = getattr(driver, name, None)
    try:
        return value() if callable(value) else value
    except TypeError:
        return None


def _is_size(found: "Any") -> bool:
    return isinstance(found, (tuple, list)) and [type(side) for side in found] == [int, int]


def _told_size(driver: "Any") -> "Any":
    found = _told(driver, "width"), _told(driver, "height")
    if not _is_size(found):
        found = _told(driver, "size")
    if not _is_size(found):
        found = getattr(driver, "w", None), getattr(driver, "h", None)
    return found if _is_size(found) else (None, None)


def _overrides(frame: "Any", method: str) -> bool:
    """Whether a FrameBuffer has a `method` of its own in place of framebuf's."""
    classes = lineage(frame)
    mixins = [base for cls in classes[:-1] for base in cls.__bases__ if base not in classes]
    return any(method in getattr(owner, "__dict__", ()) for owner in [frame] + classes[:-1] + mixins)


def _reading(frame: "Any") -> "tuple[Any, Any]":
    """How to read a FrameBuffer that may override `pixel`, and its size as that sees it."""
    pixel = reader(frame, lineage(frame))
    found = size(pixel)
    try:
        if isinstance(frame.pixel(0, 0), int):
            pixel = frame.pixel
            if pixel(65535, 0) is None and pixel(0, 65535) is None:
                found = size(pixel)
    except (TypeError, IndexError, ValueError):
        pass
    return pixel, found


def _held_frames(driver: "Any") -> "dict[str, Any]":
    """The FrameBuffers in a driver's attributes, each under one name."""
    frames: dict[str, Any] = {}
    for name, value in sorted(getattr(driver, "__dict__", {}).items()):
        if lineage(value) and value not in frames.values():
            frames[name] = value
    return frames


class _Dummy:
    """Stands for a driver or its FrameBuffer, so that a method can be tried with no effect."""

    def pixel(self, *arguments: int) -> None:
        self.arguments = arguments


def _forwards(driver: "Any", name: str, frame: "Any") -> bool:
    """Whether the driver's `pixel` does nothing but call that of the FrameBuffer which it holds as `name`."""
    if "pixel" in driver.__dict__:
        return driver.pixel == frame.pixel
    pixel: Any = getattr(type(driver), "pixel", None)
    if type(pixel).__name__ not in ("function", "closure"):
        return False
    dummy: Any = _Dummy()
    dummy.width, dummy.height = _reading(frame)[1]
    held = _Dummy()
    setattr(dummy, name, held)
    colour = 0x1235 & (1 << _DEPTHS[Layout(frame).format]) - 1
    try:
        pixel(dummy, 1, 2, colour)
        return held.arguments == (1, 2, colour) and len(dummy.__dict__) == 3
    except (AttributeError, TypeError):
        return False


class _Surface:
    """The way to a driver's pixels: `data`, and a `watcher` if it must be told of changes; or `runs`."""

    frame: "Any" = None
    data: "Any" = None
    stride: "Any" = None
    watcher: "Any" = None
    runs: "Any" = None

    def __init__(self, driver: "Any", width: "Any", height: "Any", format: "Any") -> None:
        self.width, self.height, self.format = width, height, format
        if lineage(driver):
            self._use_frame(driver)
        else:
            self._look_inside(driver)

    def _assume(self, sides: "Any", format: "Any" = None) -> None:
        """Fill in what is not yet known."""
        self.width = sides[0] if self.width is None else self.width
        self.height = sides[1] if self.height is None else self.height
        self.format = format if self.format is None else self.format

    def _use_frame(self, frame: "Any") -> None:
        """One that overrides `pixel` may record or move what is drawn, so it is told of every pixel.

        One that has `register_updates`, as the usual SH1106 driver does, is told the pages, at full speed.
        """
        self.frame, found, paged = frame, Layout(frame), hasattr(frame, "register_updates")
        if _overrides(frame, "pixel") and not paged:
            from ._runs import Runs

            found.confirm(None, None, self.format)
            read, sides = _reading(frame)
            self._assume(sides, found.format)
            self.runs = Runs(frame.pixel, _overrides(frame, "fill_rect") and frame.fill_rect, None, read)
            return
        found.confirm(self.width, self.height, self.format)
        self._assume((found.width, found.height), found.format)
        self.data, self.stride = found.data, found.stride
        if paged:
            from ._runs import page_watcher

            turned = getattr(frame, "rotate90", False) or getattr(frame, "width", found.width) != found.width
            self.watcher = page_watcher(frame, turned and found.format == _MONO_HMSB)

    def _look_inside(self, driver: "Any") -> None:
        """A FrameBuffer that the driver holds is drawn on, unless its own `pixel` does more than that."""
        frames = _held_frames(driver)
        for name, frame in frames.items():
            if _forwards(driver, name, frame):
                if Layout(frame).agrees(self.width, self.height, self.format):
                    self._use_frame(frame)
                else:
                    self._use_methods(driver, frame)
                return
        names = self._screens(driver, frames)
        has_pixel = _method(driver, "pixel")
        if len(names) > 1 and not (has_pixel and self.format is not None):
            calls = " or ".join("Canvas(driver.%s)" % name for name in names)
            raise TypeError("this driver has several FrameBuffers: type " + calls)
        if names and not has_pixel:
            self._use_frame(frames[names[0]])
        else:
            self._use_methods(driver, frames[names[0]] if names else None)

    def _screens(self, driver: "Any", frames: "dict[str, Any]") -> "list[str]":
        """The names of the FrameBuffers that may be the whole screen, and not a glyph or a palette."""
        width, height = _told_size(driver)
        if width is None:
            width, height = self.width, self.height
        names = sorted(frames)
        if width is None or height is None:
            return names
        whole = [name for name in names if _reading(frames[name])[1] in ((width, height), (height, width))]
        return whole if whole or _method(driver, _PIXEL + " " + _RECTANGLE) else names

    def _use_methods(self, driver: "Any", frame: "Any") -> None:
        """`frame`, if there is one, tells only the size and the format."""
        from ._runs import Runs

        pixel, rectangle = _method(driver, _PIXEL), _method(driver, _RECTANGLE)
        if not (pixel or rectangle):
            raise TypeError(
                "%s is not a FrameBuffer or a writable buffer, and has no pixel(x, y, c): make a buffer that "
                "it can show, and type Canvas(buffer, width, height, format)" % type(driver).__name__
            )
        self.frame = frame
        self._assume(_told_size(driver))
        if frame:
            self._assume(_reading(frame)[1], Layout(frame).format)
        self._assume((None, None), _RGB565)
        if self.width is None or self.height is None:
            raise TypeError("a driver with no buffer needs its size: Canvas(driver, width, height)")
        self.runs = Runs(pixel, rectangle, _method(driver, _ROW), _method(driver, _READ))


def _blitter(driver: "Any") -> "Any":
    """`blit(data, x, y, w, h)`, if the driver takes RGB565 pixels in bulk, high byte first."""
    if _method(driver, "blit_buffer") and not getattr(driver, "needs_swap", False):
        return driver.blit_buffer
    for name, family in ("block", "draw_pixel"), ("image", "fillrect"):  # too common a name to trust alone
        if _method(driver, name) and _method(driver, family):
            between = getattr(driver, name)
            return lambda data, x, y, w, h: between(x, y, x + w - 1, y + h - 1, data)


# What an `rgb` gives for black, and the bits that red, green, blue and white change in that.
_HIGH_FIRST = 0, 0x00F8, 0xE007, 0x1F00, 0xFFFF
_LOW_FIRST = 0, 0xF800, 0x07E0, 0x001F, 0xFFFF


def _masks(driver: "Any") -> "Any":
    try:
        black = driver.rgb(0, 0, 0)
        if isinstance(black, int):
            colours = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
            return (black,) + tuple(driver.rgb(*colour) ^ black for colour in colours)
    except (AttributeError, TypeError):
        pass


def _palette(driver: "Any", bits: int, masks: "Any") -> "Any":
    """The driver's table of colours; or, as on seven-colour e-paper, the inks that it has names for."""
    lut = getattr(driver, "lut", None)
    if bits in (4, 8) and isinstance(lut, (bytearray, memoryview)) and len(lut) == 2 << bits:
        from ._inks import Channels
        from ._palette import Table

        return Table(driver, Channels(masks or _HIGH_FIRST))
    if bits == 4 and getattr(driver, "White", None) == 1 and hasattr(driver, "Red"):
        from ._palette import Named

        return Named(driver)


def _colours(driver: "Any", bits: int, byteorder: "Any") -> "tuple[Any, Any]":
    """The driver's inks, or None if they are the format's own; and the byte order, if anything tells it."""
    masks = _masks(driver)
    palette = _palette(driver, bits, masks)
    if palette or not masks:
        return palette, byteorder
    black, _, green, _, white = masks
    if not white or bits < 16 and (black | white) >> bits:  # these are no pixel values
        return None, byteorder
    if bits == 16:
        own = "big" if green == _HIGH_FIRST[2] else "little"
        if byteorder not in (None, own) or masks in (_HIGH_FIRST, _LOW_FIRST):
            return None, byteorder or own
        byteorder = own
    from ._inks import Channels

    return Channels(masks, driver.rgb), byteorder


def adopt(
    canvas: "Any", driver: "Any", width: "Any", height: "Any", format: "Any", byteorder: "Any"
) -> "tuple[Any, ...]":
    """Set a canvas's `_driver` and `_inks`. Gives the bytes, watcher, size, format, stride and byte order.

    A buffer goes to the panel as it lies, so high byte first. A driver with none takes red as 0xF800.
    """
    surface = _Surface(driver, width, height, format)
    frame, data, runs = surface.frame, surface.data, surface.runs
    width, height, format = surface.width, surface.height, surface.format
    check(width, height, format, width, byteorder)
    owner = frame if data is not None and not hasattr(driver, "rgb") else driver
    inks, byteorder = _colours(owner, _DEPTHS[format], byteorder)
    byteorder = byteorder or ("big" if frame else "little")
    if not frame and format == _RGB565:
        runs.doubted_from = 256  # until then, its pixels may be too narrow for the test's colour
        blit = byteorder == "little" and not inks and _blitter(driver)
        if blit:
            from ._runs import Strips

            runs = Strips(runs, blit)
    if inks:
        if format == _RGB565 and data is not None and not inks.is_565:  # the kernels would blend it as that
            from ._runs import Runs

            data, runs = None, Runs(frame.pixel, frame.fill_rect, None, frame.pixel)
        pixel = None if data is None else reader(frame, lineage(frame))
        inks.serve(width, height, format, byteorder == "big", runs, pixel)
    canvas._driver, canvas._inks = inks or runs, inks
    return data, surface.watcher, width, height, format, surface.stride, byteorder

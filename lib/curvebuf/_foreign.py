"""Finds out how somebody else's driver is drawn on, and what its colours are. It then leaves the heap."""

from ._compat import const
from ._layout import check, lineage, measure, reader, size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RGB565 = const(1)
_MONO_HMSB = const(4)
_DEPTHS = b"\x01\x10\x04\x01\x01\x02\x08"

_PIXEL = "pixel draw_pixel set_pixel drawPixel setPixel"
_RECTANGLE = "fill_rect fill_rectangle fillrect fillRect"
_ROW = "hline draw_hline"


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


def _own_size(driver: "Any") -> "Any":
    found = _told(driver, "width"), _told(driver, "height")
    if None in found:
        found = _told(driver, "size")
    return tuple(found) if isinstance(found, (tuple, list)) and len(found) == 2 else (None, None)


def _overrides(frame: "Any", method: str) -> bool:
    """Whether a FrameBuffer has a `method` of its own in place of framebuf's."""
    classes = lineage(frame)
    mixins = [base for cls in classes[:-1] for base in cls.__bases__ if base not in classes]
    return any(method in getattr(owner, "__dict__", ()) for owner in [frame] + classes[:-1] + mixins)


def _reading(frame: "Any") -> "tuple[Any, Any]":
    """How to read a FrameBuffer that overrides `pixel`, and its size as that sees it."""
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


def _on_frame(canvas: "Any", frame: "Any", width: "Any", height: "Any", format: "Any") -> "tuple[Any, ...]":
    """A FrameBuffer that overrides `pixel` may record or move what is drawn, so it is told of every pixel.

    One that has `register_updates`, as the usual SH1106 driver does, is told the pages, at full speed.
    """
    if hasattr(frame, "register_updates"):
        from ._runs import page_watcher

        found = measure(frame, width, height, format)
        turned = getattr(frame, "rotate90", False) or getattr(frame, "width", found[1]) != found[1]
        return (page_watcher(frame, turned and found[3] == _MONO_HMSB),) + found
    if not _overrides(frame, "pixel"):
        return (None,) + measure(frame, width, height, format)
    from ._runs import Runs

    read, found = _reading(frame)
    canvas._driver = Runs(
        frame.pixel, frame.fill_rect if _overrides(frame, "fill_rect") else None, None, read
    )
    return None, None, width or found[0], height or found[1], measure(frame, None, None, format)[3], None


def _held(driver: "Any", own: "Any") -> "dict[str, Any]":
    """The FrameBuffers in a driver's attributes, by name. Those that are as large as its screen win."""
    frames: dict[str, Any] = {}
    for name, value in sorted(getattr(driver, "__dict__", {}).items()):
        if lineage(value) and value not in frames.values():
            frames[name] = value
    if None in own:
        return frames
    whole = {name: frame for name, frame in frames.items() if _reading(frame)[1] in (own, own[::-1])}
    return whole if whole or _method(driver, _PIXEL) else frames


def _on_methods(
    canvas: "Any", driver: "Any", width: "Any", height: "Any", format: "Any"
) -> "tuple[Any, ...]":
    from ._runs import Runs

    pixel, rectangle = _method(driver, _PIXEL), _method(driver, _RECTANGLE)
    if not (pixel or rectangle):
        raise TypeError(
            "%s is not a FrameBuffer or a writable buffer, and has no pixel(x, y, c): make a buffer that it "
            "can show, and type Canvas(buffer, width, height, format)" % type(driver).__name__
        )
    if width is None or height is None:
        raise TypeError("a driver with no buffer needs its size: Canvas(driver, width, height)")
    canvas._driver = Runs(pixel, rectangle, _method(driver, _ROW), _method(driver, "get_pixel pixel"))
    return None, None, width, height, _RGB565 if format is None else format, None


def _road(canvas: "Any", driver: "Any", *given: "Any") -> "tuple[Any, tuple[Any, ...]]":
    """The FrameBuffer behind a driver, if any; and the watcher, bytes, size, format and stride.

    A driver that holds one, and has a `pixel` that is not simply that one's, is drawn on through `pixel`.
    """
    if lineage(driver):
        return driver, _on_frame(canvas, driver, *given)
    own, pixel = _own_size(driver), _method(driver, "pixel")
    frames = _held(driver, own if None in given[:2] else given[:2])
    frame, format = None, given[2]
    for frame in frames.values():
        if pixel == frame.pixel and format in (None, measure(frame, None, None, None)[3]):
            return frame, _on_frame(canvas, frame, *given)
    if len(frames) > 1 and (not pixel or format is None):
        calls = " or ".join("Canvas(driver.%s)" % name for name in sorted(frames))
        raise TypeError("this driver has several FrameBuffers: type " + calls)
    if frames:
        if not pixel:
            return frame, _on_frame(canvas, frame, *given)
        found = measure(frame, None, None, None)
        own, format = found[1:3] if None in own else own, found[3] if format is None else format
    width, height = (mine if told is None else told for told, mine in zip(given, own))
    return frame, _on_methods(canvas, driver, width, height, format)


def _masks(driver: "Any") -> "Any":
    """What the driver's `rgb` gives for black, and the bits that red, green, blue and white change in it."""
    try:
        black = driver.rgb(0, 0, 0)
        if isinstance(black, int):
            colours = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
            return [black] + [driver.rgb(*colour) ^ black for colour in colours]
    except (AttributeError, TypeError):
        pass


def _inks(driver: "Any", bits: int, byteorder: "Any", usual: str) -> "tuple[Any, str]":
    """The driver's colours, or None if they are the format's own; and the byte order."""
    masks = _masks(driver)
    lut = getattr(driver, "lut", None)
    if bits in (4, 8) and isinstance(lut, (bytearray, memoryview)) and len(lut) == 2 << bits:
        from ._inks import Channels, Palette

        return Palette(driver, Channels(*masks or (0, 0xF8, 0xE007, 0x1F00, 0xFFFF))), byteorder or usual
    if not masks or not masks[4] or bits < 16 and (masks[0] | masks[4]) >> bits:
        return None, byteorder or usual
    if bits == 16:
        own = "big" if masks[2] == 0xE007 else "little"
        if byteorder not in (None, own) or masks[:4] in ([0, 0xF8, 0xE007, 0x1F00], [0, 0xF800, 0x7E0, 31]):
            return None, byteorder or own
        usual = own
    from ._inks import Channels

    return Channels(*masks, rgb=driver.rgb), byteorder or usual


def adopt(
    canvas: "Any", driver: "Any", width: "Any", height: "Any", format: "Any", byteorder: "Any"
) -> "tuple[Any, ...]":
    """Set a canvas's `_driver` and `_inks`. Gives the bytes, watcher, size, format, stride and byte order.

    A buffer goes to the panel as it lies, so high byte first. A driver with none takes red as 0xF800.
    """
    frame, (watcher, data, width, height, format, stride) = _road(canvas, driver, width, height, format)
    check(width, height, format, width, byteorder)
    inks, byteorder = _inks(driver, _DEPTHS[format], byteorder, "little" if frame is None else "big")
    if inks:
        if format == _RGB565 and data is not None and not inks.is_565:  # the kernels would blend it as that
            from ._runs import Runs

            canvas._driver, data, stride = Runs(frame.pixel, frame.fill_rect, None, frame.pixel), None, None
        pixel = None if data is None else reader(frame, lineage(frame))
        inks.suit(width, height, format, byteorder == "big", canvas._driver, pixel)
        canvas._driver = canvas._inks = inks
    return data, watcher, width, height, format, stride, byteorder

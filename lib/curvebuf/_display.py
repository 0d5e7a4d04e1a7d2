"""`Display`: a canvas that knows what has changed, and sends that to a panel.

Rectangles here are inclusive (left, top, right, bottom) in screen coordinates.
"""

from array import array

from . import _load
from ._canvas import Canvas
from ._check import number
from ._memory import allocate
from ._paint import changes
from ._points import unlimited
from ._surface import overlap
from ._viper import const, micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable, Callable, Iterable
    from typing import Any

    Box = tuple[int, int, int, int]
    Draw = Callable[[Any], object]

_RGB565 = const(1)
_MOST_INK = const(24)

opened: "list[Display]" = []  # newest last


def overlaps(boxes: "Iterable[Box]", area: "Box") -> "list[Box]":
    """The parts of `boxes` that lie in `area`."""
    cut = [overlap(box, area) for box in boxes]
    return [box for box in cut if box[0] <= box[2] and box[1] <= box[3]]


class _Refusal:
    """Takes the place of the pixels while a display has none to draw on."""

    def __init__(self, reason: str) -> None:
        self.reason = reason

    def pixel(self, *_: int) -> None:
        raise RuntimeError(self.reason)


class Display(Canvas):
    """A `Canvas` on a panel. Get one from `open_display()`, or from a class in `curvebuf.drivers`.

    A driver supplies `_send(left, top, right, bottom)`, `_power(on)` and `_light()`.
    """

    round = False
    _binds_later = True

    def __init__(
        self, wiring: object, width: int, height: int, format: int, rotation: int, buffer_size: "int | None"
    ) -> None:
        frame = 2 * width * height
        if buffer_size is not None:
            buffer_size = int(number(buffer_size, "buffer_size", 1, 1 << 29))
        if format != _RGB565:
            buffer_size = frame = self._frame_size(width, height)
        elif buffer_size is not None and buffer_size < 2 * width:
            raise ValueError("buffer_size must hold one row: at least %d" % (2 * width))
        store = self._inherit(wiring, min(frame, buffer_size or frame))
        super().__init__(None, width, height, format)
        self._store: Any = store or allocate(frame, 2 * width if format == _RGB565 else frame, buffer_size)
        self._wiring = wiring
        self.rotation = rotation
        self._may_shrink = buffer_size is None
        self._changed = array("i", bytearray(changes.BYTES))
        self._watch(self._note)
        self._screen = (0, 0, width - 1, height - 1)
        self._everywhere = [self._screen]
        self._inked = self._everywhere  # outside these boxes, the glass shows self._background
        self._background = 0
        self._drawing = self._asleep = False
        self._level = 1.0
        self._cut_short: Any = None  # how to finish a render that Ctrl-C interrupted
        self._arrange(frame)
        opened.append(self)

    def show(self, full: bool = False) -> None:
        """Send what has changed, or with `full` everything. Allocates nothing."""
        if self._drawing:
            return
        if self._bands:
            for _ in self._bands.resend(full):
                pass
        else:
            self._account(full)
            self._flush()

    async def show_async(self, full: bool = False) -> None:
        """`show()`, letting other tasks run between pieces. They may draw meanwhile."""
        if self._bands:
            await _load("_pacing").run(self._bands.resend(full))
        else:
            self._account(full)
            await self._flush_async()

    def render(self, draw: "Draw", region: "Box | None" = None, background: int = 0) -> None:
        """Replace the picture, or the part in `region` (x, y, w, h), with what `draw(canvas)` draws.

        `draw` starts on a canvas of `background` with no clip. It runs once for each band, so it
        must draw the same each time.
        """
        for _ in self._passes(draw, region, background):
            pass
        self._flush()

    async def render_async(self, draw: "Draw", region: "Box | None" = None, background: int = 0) -> None:
        """`render()`, letting other tasks run between bands or pieces."""
        await _load("_pacing").run(self._passes(draw, region, background))
        await self._flush_async()

    def sleep(self) -> None:
        """Switch the panel off. It keeps its picture for `wake()`."""
        if not self._asleep:
            self._power(False)
            self._asleep = True

    def wake(self) -> None:
        """Switch the panel on again, at the brightness that it had."""
        if self._asleep:
            self._power(True)
            self._asleep = False

    def brightness(self, level: "float | None" = None) -> float:
        """Set the brightness, from 0 (dark) to 1, where the hardware can. Returns the setting."""
        if level is not None:
            self._level = number(level, "level", 0, 1)
            if not self._asleep:
                self._light()
        return self._level

    # What a driver supplies

    def _frame_size(self, width: int, height: int) -> int:
        """The bytes in a frame of a packed format. Those are small, so they are never banded."""
        return (width + 7) // 8 * height

    def _send(self, left: int, top: int, right: int, bottom: int) -> None:
        raise NotImplementedError

    def _power(self, on: bool) -> None:
        raise NotImplementedError

    def _light(self) -> None:
        """Apply self._level to a panel that is awake."""

    # The buffer

    def _inherit(self, wiring: object, size: int) -> "bytearray | None":
        """Close an earlier display on the same wires, and return its buffer if that has `size` bytes."""
        for old in opened:
            if old is self or old._wiring == wiring:
                opened.remove(old)
                store = old._store
                old._store = old._bands = None
                old._changed[0] = 0
                old._rest()
                return store if len(store) == size else None
        return None

    def _arrange(self, frame: int) -> None:
        self.banded = len(self._store) < frame
        self._bands: Any = _load("_bands").Bands(self) if self.banded else None
        self._rest()

    def _shrink(self) -> None:
        """Give the frame back to the heap, and go on in bands."""
        self._flush()
        frame = len(self._store)
        self._store = self._cut_short = None
        self._rest()
        self._store = allocate(frame, 2 * self.width, frame // 6)
        self._arrange(frame)

    def _rest(self) -> None:
        """Bind what the program draws on outside `render`."""
        if self._store and not self._bands:
            self._bind(self._store, 0, 0, self.width, self.height)
            return
        if self._bands:
            self._driver = _Refusal("this display has no room for a whole frame: draw inside render(draw)")
        else:
            self._driver = _Refusal("this display has been opened again: draw on the new one")
        self._read = self._driver.pixel
        self._bind(None, 0, 0, self.width, self.height)

    def _capture(self, emit: "Callable[[int, int, Any], object]") -> None:
        """Call `emit(y, rows, buffer)` for the frame or for each band, for `curvebuf screenshot`."""
        _load("_capture").capture(self, emit)

    # Rendering

    def _blank(self) -> None:
        """Clear the buffer and the panel's RAM, which is noise at power-up."""
        for _ in self._passes(lambda _: None, None, 0):
            pass
        self._flush()

    def _passes(self, draw: "Draw", region: "Box | None", background: int) -> "Iterable[None]":
        """Draw a whole frame at once; or return the work for bands, which pauses after each."""
        if self._drawing:
            raise RuntimeError("render() was called from inside draw")
        if not callable(draw):
            raise TypeError("draw must be a function that takes the canvas")
        if not isinstance(background, int):
            raise TypeError("background must be a colour, as from rgb()")
        if not self._store:
            self._driver.pixel()
        area = self._screen
        if region is not None:
            if not isinstance(region, (tuple, list)) or len(region) != 4:
                raise TypeError("region must be (x, y, w, h)")
            x, y, w, h = [unlimited(value, "region") for value in region]
            visible = overlaps([(x, y, x + w - 1, y + h - 1)], area)
            if not visible:
                self._account(False)
                return ()
            area = visible[0]
        if self._bands:
            return self._bands.render(draw, area, background)
        try:
            for _ in self._repaint(draw, area, background, [area]):
                pass
            return ()
        except MemoryError:
            if not self._may_shrink:
                raise
        self._shrink()
        return self._bands.render(draw, area, background)

    def _repaint(self, draw: "Draw", area: "Box", background: int, parts: "list[Box]") -> "Iterable[None]":
        """Draw `area` in `parts`, and mark as changed only what this picture or the last one inked."""
        ink = self._inked + self._boxes()
        stale = overlaps(ink, area) if background == self._background else [area]
        ink = [box for box in ink if overlaps([box], area) != [box]]
        if area == self._screen:
            self._background = background
        elif background != self._background:
            ink.append(area)
        self._inked = unknown = [self._screen]  # stays so if this fails, or another picture intervenes
        for part in parts:
            wipe = overlaps(stale, part)
            if self._bands:
                ink += self._bands.paint(draw, part, wipe, background)
                yield
            else:
                self._cut_short = (draw, part, [part], [], background)
                ink += self._draw_part(draw, part, wipe, wipe, background)
                self._cut_short = None
        if self._inked is unknown and len(ink) <= _MOST_INK * len(parts):
            self._inked = ink

    def _confine(self, left: int, top: int, right: int, bottom: int) -> None:
        """Keep all drawing within a rectangle, whatever the clip, until the next `_bind`."""
        self._area = overlap(self._area, (left, top, right, bottom))
        self._frame()

    def _draw_part(
        self, draw: "Draw", part: "Box", clear: "list[Box]", stale: "list[Box]", background: int
    ) -> "list[Box]":
        """Clear, run `draw` on `part` of the bound buffer, and return where it drew."""
        unsent = self._boxes() + stale
        clip = self._clip
        self._drawing = True
        try:
            self._confine(*part)
            self.clip()
            for box in clear:
                self._box(box[0], box[1], box[2], box[3], background)
            self._changed[0] = 0
            draw(self)
            return self._boxes()
        finally:
            self._drawing = False
            self._clip = clip
            for box in unsent:
                self._touch(*box)
            if not self._bands:
                self._rest()

    # Sending

    @micropython.native
    def _note(self, left: int, top: int, right: int, bottom: int) -> None:
        changes.add(self._changed, left, top, right, bottom)

    def _boxes(self) -> "list[Any]":
        """The changed rectangles."""
        return [tuple(self._changed[4 * i + 1 : 4 * i + 5]) for i in range(self._changed[0])]

    def _account(self, full: bool) -> None:
        """Note that the glass is about to show drawing that `render` knows nothing of."""
        if not self._store:
            self._driver.pixel()
        self._cut_short = None
        if self._changed[0]:
            self._inked = self._everywhere
        if full:
            self._changed[0] = 0
            self._touch(0, 0, self.width - 1, self.height - 1)

    def _flush(self) -> None:
        """Send the changed rectangles. Each is forgotten only when it has gone."""
        changed = self._changed
        while changed[0]:
            at = 4 * changed[0]
            self._send(changed[at - 3], changed[at - 2], changed[at - 1], changed[at])
            changed[0] -= 1

    def _flush_async(self) -> "Awaitable[None]":
        return _load("_pacing").flush(self)

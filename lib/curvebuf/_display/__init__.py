"""`Display`: a canvas that knows what has changed, and sends that to a panel.

Rectangles here are inclusive (left, top, right, bottom) in screen coordinates.
"""

import gc
from array import array

from .._canvas import Canvas
from .._check import number
from .._compat import const
from .._heap import Tidy, allocate, free_bytes, spare_for_band
from .._kernels.core import bind
from .._kernels.redraw import Changes, begin, end, leave, new_history, paint_frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable, Callable
    from typing import Any

    Box = tuple[int, int, int, int]
    Draw = Callable[[Any], object]
    Layer = tuple[Draw, Box, int]  # a call of `render`: its function, region and background

_RGB565 = const(1)
_AREA_BYTES = const(196)  # of the kernels' list of rectangles
_ROOM_AFTERWARDS = const(20 * 1024)  # what a whole frame must leave after the first picture
_SHORT = const(32 * 1024)  # with more free than this, a MemoryError was not for want of room
_LEAST_TO_SHRINK = const(8 * 1024)
_LEAST_BUDGET = const(1024)

opened: "list[Display]" = []  # newest last


class _Refusal:
    """Takes the place of the pixels while a display has none to draw on."""

    def __init__(self, reason: str) -> None:
        self.reason = reason

    def run(self, *_: int) -> None:
        raise RuntimeError(self.reason)

    read = box = run


class Display(Canvas, Changes):
    """A `Canvas` on a panel. Get one from `open_display()`, or from a class in `curvebuf.drivers`.

    A driver supplies `_send(left, top, right, bottom)`, `_power(on)` and `_light()`.
    """

    round = False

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
        self._store: Any = store or allocate(frame, 2 * width if format == _RGB565 else frame, buffer_size)
        self._driver = _Refusal("this display has no room for a whole frame: draw inside render(draw)")
        super().__init__(None, width, height, format)
        self._wiring = wiring
        self.rotation = rotation
        self._may_resize = buffer_size is None
        # Each is a count of rectangles, and then their sides. `changes.history` says what they mean.
        self._changed, self._stale, self._pending = [array("i", bytearray(_AREA_BYTES)) for _ in range(3)]
        self._keep(max(6144, min(free_bytes() // 6, 32000)))
        self._screen = (0, 0, width - 1, height - 1)
        self._drawing = self._asleep = self._unused = False
        self._level = 1.0
        self._arrange(len(self._store) < frame)
        opened.append(self)

    def show(self, full: bool = False) -> None:
        """Send what has changed, or with `full` everything. Allocates nothing."""
        if not self._drawing:
            self._account(full)
            self._flush()

    async def show_async(self, full: bool = False) -> None:
        """`show()`, letting other tasks run between pieces. They may draw meanwhile."""
        self._account(full)
        await self._flush_async()

    def render(self, draw: "Draw", region: "Box | None" = None, background: int = 0) -> None:
        """Replace the picture, or the part in `region` (x, y, w, h), with what `draw(canvas)` draws.

        `draw` starts on a canvas of `background` with no clip. Only what differs from the last picture is
        drawn and sent.
        """
        if self._unused:
            with Tidy():
                self._compose(draw, region, background)
                self._flush()
                self._grow()
        else:
            self._compose(draw, region, background)
            self._flush()

    async def render_async(self, draw: "Draw", region: "Box | None" = None, background: int = 0) -> None:
        """`render()`, letting other tasks run between bands or pieces."""
        if self._unused:
            with Tidy():
                self._compose(draw, region, background)
                await self._flush_async()
                self._grow()
        else:
            self._compose(draw, region, background)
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
        """Send a rectangle of the frame; or with bands, the one that `_buffer` holds."""
        raise NotImplementedError

    def _power(self, on: bool) -> None:
        raise NotImplementedError

    def _light(self) -> None:
        """Apply self._level to a panel that is awake."""

    def _relay(self) -> "Any":
        """What sends a band in the background, if anything can."""

    # The buffer

    def _inherit(self, wiring: object, size: int) -> "bytearray | None":
        """Close an earlier display on the same wires, and return its buffer if that has `size` bytes."""
        for old in opened:
            if old is self or old._wiring == wiring:
                opened.remove(old)
                store = old._store
                old._driver.reason = "this display has been opened again: draw on the new one"
                old._store = None
                old._arrange(False)
                return store if len(store) == size else None
        return None

    def _arrange(self, banded: bool) -> None:
        self.banded = banded
        self._bands: Any = None
        if banded:
            from .bands import Bands

            self._bands = Bands(self)
        self._unfinished: Layer | None = None  # a render that Ctrl-C interrupted
        self._changed[0] = 0
        self._watch(self._touch if self._store and not banded else None)
        self._rest()

    def _rest(self) -> None:
        """Bind what the program draws on outside `render`."""
        self._buffer = None if self.banded else self._store
        bind(self._stage, self._buffer, self._driver, self._stride, 0, 0, self.width, self.height)

    def _keep(self, budget: int) -> None:
        """Start a history, whose frames may keep so many bytes of commands. The first differs everywhere."""
        self._budget = budget
        self._history = new_history(self._stage, self._changed, self._stale, self._pending, budget)

    def _shrink(self) -> bool:
        """Give the heap most of the buffer; or as a last resort, the commands. False if it gets neither."""
        size, bands = len(self._store), self._bands
        if not self._may_resize or size < _LEAST_TO_SHRINK:
            if not bands or self._budget == _LEAST_BUDGET or free_bytes() > _SHORT:
                return False
            self._keep(_LEAST_BUDGET)
            return True
        if not bands:
            self._flush()
            self._touch(*self._screen)
        self._resize(size // (3 if bands else 8))
        return True

    def _grow(self) -> None:
        """The first picture has loaded its code, so the first band may give way to a larger one."""
        if self.banded and self._may_resize and not self._bands.unsent:
            size = min(spare_for_band(), self.width * self.height)
            if size > len(self._store) * 3 // 2:
                self._resize(size)

    def _resize(self, size: int) -> None:
        """Go on in bands of at most this many bytes."""
        bands = self._bands
        if bands:
            bands.buffers = None
        self._store = None
        self._arrange(False)
        gc.collect()
        self._store = allocate(size, 2 * self.width, size)
        self._arrange(True)
        if bands:
            self._bands.layers, self._bands.unsent = bands.layers, bands.unsent

    def _capture(self, emit: "Callable[[int, int, Any], object]") -> None:
        """Call `emit(y, rows, buffer)` for the frame or for each band, for `curvebuf screenshot`."""
        from .capture import capture

        capture(self, emit)

    # Rendering

    def _blank(self) -> None:
        """Clear the buffer and the panel's RAM, which is noise at power-up."""
        self._compose(id, None, 0)
        self._flush()
        self._unused = True

    def _compose(self, draw: "Draw", region: "Box | None", background: int) -> None:
        """Bring a whole frame up to date; or with bands, leave the work for `_flush`."""
        if self._drawing:
            raise RuntimeError("render() was called from inside draw")
        if not callable(draw):
            raise TypeError("draw must be a function that takes the canvas")
        if not isinstance(background, int):
            raise TypeError("background must be a colour, as from rgb()")
        self._account(False)
        box: Any = self._screen
        if region is not None:
            from .region import visible

            box = visible(region, box)
        if box:
            layer = draw, box, background
            if self.banded or not self._whole(layer):
                self._unused = False
                self._bands.add(layer)

    def _whole(self, layer: "Layer") -> bool:
        """Draw on the whole frame. False if that had to give way to bands."""
        first = self._unused and not self._stale[0]
        self._unused, self._unfinished = False, layer
        try:
            self._run(layer, False)
        except MemoryError:
            if not self._shrink():
                raise
            return False
        self._unfinished = None
        return not (first and free_bytes() < _ROOM_AFTERWARDS and self._shrink())

    def _run(self, layer: "Layer", again: bool) -> None:
        """Run `draw`, to find what has changed, or `again` for the pixels of a window."""
        draw, window, background = layer
        try:
            self._drawing = True
            begin(self._history, window, background, self._store if self.banded else None, again)
            draw(self)
            if not again:
                end(self._history)
                if window != self._screen:
                    from .region import confine

                    confine(self, window)
                if not self.banded:
                    paint_frame(self._history)
        except BaseException:
            if not again:
                self._rest()  # which a replay may have left halfway
            raise
        finally:
            self._drawing = False
            if leave(self._history):
                self._touch(*window)

    # Sending

    def _account(self, full: bool) -> None:
        """Decide what is to be sent."""
        if not self._store:
            self._driver.run()
        self._unfinished = None
        if self.banded:
            self._bands.restart(full)
        elif full:
            changed = self._changed
            changed[0] = 1
            changed[1] = changed[2] = 0
            changed[3], changed[4] = self.width - 1, self.height - 1

    def _flush(self) -> None:
        """Send the changed rectangles. Each is forgotten only when it has gone."""
        while self.banded and self._bands.unsent:
            self._bands.flush(False)
        changed = self._changed
        while changed[0]:
            at = 4 * changed[0]
            self._send(changed[at - 3], changed[at - 2], changed[at - 1], changed[at])
            changed[0] -= 1

    def _flush_async(self) -> "Awaitable[None]":
        from .pacing import flush

        return flush(self)

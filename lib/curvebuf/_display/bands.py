"""Rendering a frame through a buffer that holds only a piece of it. RGB565 only."""

from .._compat import const
from .._kernels.redraw import paint_piece, sent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Box, Display, Layer

_MOST_REGIONS = const(8)
_LEAST_TO_HALVE = const(20 * 1024)  # smaller halves cost more in replays than DMA saves


def _beside(layers: "list[Layer]", box: "Box") -> "list[Layer]":
    """The layers that a box does not cover."""
    left, top, right, bottom = box
    return [
        old
        for old in layers
        if old[1][0] < left or old[1][1] < top or old[1][2] > right or old[1][3] > bottom
    ]


class Bands:
    """With no frame to send again, the display keeps the calls that made its picture instead:
    the last for the whole screen, and the latest few for regions."""

    def __init__(self, display: "Display") -> None:
        self.display = display
        self.layers: list[Layer] = []
        self.unsent: list[Layer] = []
        store = memoryview(display._store)
        self.relay = display._relay() if len(store) >= _LEAST_TO_HALVE else None
        half = len(store) // 4 * 2
        self.buffers: Any = [store[:half], store[half:]] if self.relay else [store]
        self.sending = False  # rather than drawing
        self.recorded = False  # whether the display's commands are those of the first unsent layer

    def add(self, layer: "Layer") -> None:
        self.layers = _beside(self.layers, layer[1]) + [layer]
        del self.layers[1:-_MOST_REGIONS]
        self.unsent = _beside(self.unsent, layer[1]) + [layer]

    def restart(self, full: bool) -> None:
        self.recorded = False
        if full:
            display = self.display
            display._touch(*display._screen)
            display._changed[0] = 0
            self.unsent = self.layers[:]

    def flush(self, once: bool) -> None:
        """Draw and send what is left, or only the next piece. A function that fails is forgotten."""
        try:
            self.work(once)
        except Exception as error:
            self.recorded = False
            if isinstance(error, MemoryError) and self.display._shrink():
                return
            if not self.sending:
                draw = self.unsent[0][0]
                self.layers = [old for old in self.layers if old[0] is not draw]
                self.unsent = [old for old in self.unsent if old[0] is not draw]
            raise

    def work(self, once: bool) -> None:
        display, buffers = self.display, self.buffers
        relay = None if once else self.relay
        send, history = relay.send if relay else display._send, display._history
        try:
            while self.unsent:
                self.sending = False
                if not self.recorded:
                    self.run(self.unsent[0][1], False)
                    self.recorded = True
                piece = paint_piece(history, self, buffers[0])
                self.sending = True
                if not piece:
                    self.recorded = False
                    del self.unsent[0]
                    continue
                send(*piece)
                sent(history)
                buffers.reverse()
                if once:
                    return
        finally:
            if relay:
                relay.finish()
            display._rest()

    def run(self, window: "Box", again: bool) -> None:
        draw, _, background = self.unsent[0]
        self.display._run(draw, window, background, again)

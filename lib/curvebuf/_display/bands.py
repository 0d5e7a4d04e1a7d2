"""Rendering a frame through a buffer that holds only a piece of it. RGB565 only."""

from .._compat import const
from .._kernels.redraw import paint_bands

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Box, Display, Draw, Layer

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
        self.recorded = False  # whether the display's commands are those of the first unsent layer

    def add(self, layer: "Layer") -> None:
        if layer[1] == self.display._screen:
            self.layers, self.unsent = [layer], [layer]
        else:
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
        """Draw and send the first unsent layer, or its next piece. A function that fails is forgotten."""
        try:
            if not self.recorded:
                self.display._run(self.unsent[0], False)
            self.recorded = not paint_bands(self.display._history, self, once)
        except MemoryError:
            if not self._recover(True):
                raise
        except Exception:
            self._recover(False)
            raise
        except BaseException:
            self.finish()
            raise
        else:
            self.finish()
            if not self.recorded:
                del self.unsent[0]

    def sender(self, once: bool) -> "Any":
        return self.relay.send if self.relay and not once else self.display._send

    def finish(self) -> None:
        if self.relay:
            self.relay.finish()
        self.display._rest()

    def _recover(self, short: bool) -> bool:
        """After an error. True if the heap was `short`, and the display has now made room."""
        sending, self.recorded = self.display._buffer is not None, False
        self.finish()
        if short and self.display._shrink():
            return True
        if not sending and self.unsent:
            self.forget(self.unsent[0][0])
        return False

    def forget(self, draw: "Draw") -> None:
        self.layers = [old for old in self.layers if old[0] is not draw]
        self.unsent = [old for old in self.unsent if old[0] is not draw]

    def run(self, window: "Box", again: bool) -> None:
        draw, _, background = self.unsent[0]
        self.display._run((draw, window, background), again)

"""Rendering a frame through a buffer that holds only a piece of it. RGB565 only."""

from .._compat import const
from .._kernels.redraw import next_piece, paint, sent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Box, Display, Layer

_MOST_REGIONS = const(8)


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

    def step(self) -> bool:
        """Draw and send the next piece, if there is one. Tasks may take turns at this."""
        display = self.display
        while self.unsent:
            layer = self.unsent[0]
            if not self.recorded:
                self.run(layer, layer[1], False)
                self.recorded = True
            piece = next_piece(display._history, len(display._store) // 2)
            if piece:
                try:
                    self.bind(piece)
                    if not paint(display._history, piece[3]):
                        self.run(layer, piece, True)
                    display._send(*piece)
                    sent(display._history, piece[3])
                finally:
                    display._rest()
                return True
            self.recorded = False
            del self.unsent[0]
        return False

    def run(self, layer: "Layer", window: "Box", again: bool) -> None:
        """A function that fails is forgotten."""
        draw = layer[0]
        try:
            self.display._run(draw, window, layer[2], again)
        except Exception:
            self.layers = [old for old in self.layers if old[0] is not draw]
            self.unsent = [old for old in self.unsent if old[0] is not draw]
            self.recorded = False
            raise

    def bind(self, piece: "Box") -> memoryview:
        width, height = piece[2] - piece[0] + 1, piece[3] - piece[1] + 1
        buffer = memoryview(self.display._store)[: 2 * width * height]
        self.display._bind(buffer, piece[0], piece[1], width, height)
        return buffer

"""Rendering a frame through a buffer that holds only some of its rows. RGB565 only."""

from ._cull import misses
from ._display import overlaps
from ._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ._display import Box, Display, Draw

_MOST_REGIONS = const(8)


class _Layer:
    """One call of `render`."""

    def __init__(self, draw: "Draw", area: "Box", background: int) -> None:
        self.draw, self.area, self.background = draw, area, background
        self.sent = False


class Bands:
    """With no frame to send again, the display keeps the calls that made its picture instead:
    the last for the whole screen, and the latest few for regions."""

    def __init__(self, display: "Display") -> None:
        self.display = display
        self.layers: list[_Layer] = []
        self.area = display._screen  # what is being rendered

    def render(self, draw: "Draw", area: "Box", background: int) -> "Iterator[None]":
        layers = [old for old in self.layers if overlaps([old.area], area) != [old.area]]
        layers.append(_Layer(draw, area, background))
        del layers[1:-_MOST_REGIONS]
        self.layers = layers
        return self.resend(False)

    def resend(self, full: bool) -> "Iterator[None]":
        """Draw and send each layer that has not reached the panel, pausing after each band."""
        display = self.display
        if full:
            display._inked = display._everywhere
            for layer in self.layers:
                layer.sent = False
        for layer in self.layers:
            if layer.sent or layer not in self.layers:
                continue
            for _ in display._repaint(layer.draw, layer.area, layer.background, self.split(layer.area)):
                yield
                if layer.sent or layer not in self.layers:  # another task finished or replaced it
                    break
            layer.sent = True

    def paint(self, draw: "Draw", band: "Box", stale: "list[Box]", background: int) -> "list[Box]":
        """Draw and send one band, and return where `draw` drew."""
        display = self.display
        try:
            self.bind(band)
            try:
                drawn = display._draw_part(draw, band, [band], stale, background)
            except Exception:
                self.layers = [layer for layer in self.layers if layer.draw is not draw]
                raise
            display._flush()
            return drawn
        finally:
            self.unbind()

    def split(self, area: "Box") -> "list[Box]":
        left, top, right, bottom = self.area = area
        rows = len(self.display._store) // (2 * (right - left + 1))
        return [(left, y, right, min(y + rows - 1, bottom)) for y in range(top, bottom + 1, rows)]

    def bind(self, band: "Box") -> memoryview:
        width, height = band[2] - band[0] + 1, band[3] - band[1] + 1
        buffer = memoryview(self.display._store)[: 2 * width * height]
        self.display._bind(buffer, band[0], band[1], width, height)
        self.display._misses = misses
        return buffer

    def unbind(self) -> None:
        self.display._changed[0] = 0
        self.display._misses = None
        self.display._rest()

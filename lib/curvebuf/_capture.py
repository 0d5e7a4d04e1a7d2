"""A display's picture, for `curvebuf screenshot`. Nothing is sent to the panel."""

from ._display import overlaps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ._display import Display


def capture(display: "Display", emit: "Callable[[int, int, Any], object]") -> None:
    """Call `emit(y, rows, buffer)` with the frame, or with each band as it is drawn again."""
    bands = display._bands
    if not bands:
        if display._cut_short:
            try:
                display._draw_part(*display._cut_short)
            except Exception:  # it was an error in draw, not Ctrl-C, that cut it short
                pass
        emit(0, display.height, display._store)
        return
    try:
        for band in bands.split(display._screen):
            buffer = bands.bind(band)
            display._draw_part(lambda _: None, band, [band], [], display._background)
            for layer in bands.layers:
                for part in overlaps([layer.area], band):
                    bands.bind(band)
                    display._draw_part(layer.draw, part, [part], [], layer.background)
            emit(band[1], band[3] - band[1] + 1, buffer)
    finally:
        bands.unbind()

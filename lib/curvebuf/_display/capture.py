"""A display's picture, for `curvebuf screenshot`. Nothing is sent to the panel."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from . import Display


def capture(display: "Display", emit: "Callable[[int, int, Any], object]") -> None:
    """Call `emit(y, rows, buffer)` with the frame, or with each band as it is drawn again."""
    bands = display._bands
    if not bands:
        if display._unfinished:
            try:
                display._run(display._unfinished, False)
            except Exception:  # it was an error in draw, not Ctrl-C, that cut it short
                pass
        emit(0, display.height, display._store)
        return
    bands.restart(False)
    rows = len(display._store) // (2 * display.width)
    try:
        for y in range(0, display.height, rows):
            band = 0, y, display.width - 1, min(y + rows, display.height) - 1
            buffer = memoryview(display._store)[: 2 * display.width * (band[3] - y + 1)]
            display._bind(buffer, 0, y, display.width, band[3] - y + 1)
            for draw, (left, top, right, bottom), background in [(id, band, 0)] + bands.layers:
                top, bottom = max(top, y), min(bottom, band[3])
                if top <= bottom:
                    display._run((draw, (left, top, right, bottom), background), True)
            emit(y, band[3] - y + 1, buffer)
    finally:
        display._rest()

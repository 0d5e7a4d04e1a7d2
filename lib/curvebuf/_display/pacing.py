"""The sending of `show_async` and `render_async`, with other tasks let in between its pieces."""

import asyncio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Display


async def flush(display: "Display") -> None:
    """A frame's pieces end with an OLED's pages. What other tasks draw meanwhile waits for the next call."""
    while display.banded and display._bands.unsent:
        display._bands.flush(True)
        await asyncio.sleep(0)
    changed = display._changed
    boxes = [list(changed[4 * at + 1 : 4 * at + 5]) for at in range(changed[0])]
    changed[0] = 0
    try:
        while boxes and display._buffer is not None:  # another task may take the frame away
            left, top, right, bottom = boxes[-1]
            last = min(bottom, (top + 1023 // (right - left + 1)) | 7)
            display._send(left, top, right, last)
            boxes[-1:] = [[left, last + 1, right, bottom]] if last < bottom else []
            await asyncio.sleep(0)
    finally:
        if display._buffer is not None:
            for box in boxes:
                display._touch(*box)

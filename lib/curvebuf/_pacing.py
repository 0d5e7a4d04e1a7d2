"""The asyncio forms of `show` and `render`: the same work, with other tasks let in between its pieces."""

import asyncio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ._display import Display


async def run(work: "Any") -> None:
    """Run a generator, and let other tasks run wherever it pauses."""
    try:
        for _ in work:
            await asyncio.sleep(0)
    finally:
        if work:
            work.close()


async def flush(display: "Display") -> None:
    await run(_pieces(display))


def _pieces(display: "Display") -> "Iterator[None]":
    """Send the changed rectangles in pieces that end with an OLED's pages. Closing puts back the rest."""
    boxes = display._boxes()
    display._changed[0] = 0
    try:
        while boxes and display._store and not display._bands:  # another task may take the frame away
            left, top, right, bottom = boxes[-1]
            last = min(bottom, (top + 1023 // (right - left + 1)) | 7)
            display._send(left, top, right, last)
            boxes[-1:] = [(left, last + 1, right, bottom)] if last < bottom else []
            yield
    finally:
        if display._store and not display._bands:
            for box in boxes:
                display._touch(*box)

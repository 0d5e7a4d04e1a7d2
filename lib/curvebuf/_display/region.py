"""Keeps a render within its `region`."""

from .._check import nearest
from .._kernels.redraw import add_box

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Box, Display


def visible(region: "Any", screen: "Box") -> "Box | None":
    if not isinstance(region, (tuple, list)) or len(region) != 4:
        raise TypeError("region must be (x, y, w, h)")
    x, y, w, h = [nearest(value, "region") for value in region]
    box = max(x, 0), max(y, 0), min(x + w - 1, screen[2]), min(y + h - 1, screen[3])
    return box if box[0] <= box[2] and box[1] <= box[3] else None


def confine(display: "Display", window: "Box") -> None:
    """What is pending outside the window stays as it is on the glass, so it becomes stale."""
    pending, stale = display._pending, display._stale
    boxes = [pending[4 * at + 1 : 4 * at + 5] for at in range(pending[0])]
    pending[0] = 0
    first, upper, last, lower = window
    for left, top, right, bottom in boxes:
        add_box(stale, left, top, right, min(bottom, upper - 1))
        add_box(stale, left, max(top, lower + 1), right, bottom)
        top, bottom = max(top, upper), min(bottom, lower)
        add_box(stale, left, top, min(right, first - 1), bottom)
        add_box(stale, max(left, last + 1), top, right, bottom)
        add_box(pending, max(left, first), top, min(right, last), bottom)

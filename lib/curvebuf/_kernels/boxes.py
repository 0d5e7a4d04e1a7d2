"""Rectangles, which include their right and bottom sides."""

from .subset import Record

FAR = 1 << 30


class Box(Record):
    left: int = 0
    top: int = 0
    right: int = 0
    bottom: int = 0


def set_box(box: Box, left: int, top: int, right: int, bottom: int) -> None:
    box.left = left
    box.top = top
    box.right = right
    box.bottom = bottom


def overlap(result: Box, a: Box, b: Box) -> bool:
    """Make `result` the part that two boxes share, and say whether there is any."""
    result.left = max(a.left, b.left)
    result.top = max(a.top, b.top)
    result.right = min(a.right, b.right)
    result.bottom = min(a.bottom, b.bottom)
    return result.left <= result.right and result.top <= result.bottom


def make_empty(box: Box) -> None:
    set_box(box, FAR, FAR, -FAR, -FAR)


def include(box: Box, x: int, y: int) -> None:
    """Grow a box to hold a point."""
    box.left = min(box.left, x)
    box.top = min(box.top, y)
    box.right = max(box.right, x)
    box.bottom = max(box.bottom, y)


def holds(box: Box, x: int, y: int) -> bool:
    return box.left <= x <= box.right and box.top <= y <= box.bottom

"""A part of the screen, as a few rectangles: their count, then the left, top, right and bottom of each."""

from ..subset import I32, view

MOST = 12
SLACK = 400  # pixels that cost about as much to draw and send as starting another rectangle


def last_box(area: I32) -> I32:
    return view(area, 4 * area[0] - 3)


def add_box(area: I32, left: int, top: int, right: int, bottom: int) -> None:
    """It absorbs each that it can join at no great waste; and the cheapest, if there is no room."""
    while left <= right and top <= bottom:
        best, least = 0, 1 << 30
        for at in range(1, 4 * area[0], 4):
            box = view(area, at)
            width = max(right, box[2]) - min(left, box[0]) + 1
            height = max(bottom, box[3]) - min(top, box[1]) + 1
            waste = width * height - (box[2] - box[0] + 1) * (box[3] - box[1] + 1)
            if not waste:
                return
            if waste < least:
                best, least = at, waste
        if least - (right - left + 1) * (bottom - top + 1) > SLACK and area[0] < MOST:
            area[0] += 1
            box = last_box(area)
            box[0], box[1], box[2], box[3] = left, top, right, bottom
            return
        box = view(area, best)
        left, top, right, bottom = (
            min(left, box[0]),
            min(top, box[1]),
            max(right, box[2]),
            max(bottom, box[3]),
        )
        for at in range(4):
            box[at] = last_box(area)[at]
        area[0] -= 1


def move_boxes(area: I32, other: I32) -> None:
    while area[0]:
        box = last_box(area)
        add_box(other, box[0], box[1], box[2], box[3])
        area[0] -= 1

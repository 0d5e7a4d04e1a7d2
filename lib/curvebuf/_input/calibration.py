"""Three touched targets give the affine map from readings to the glass, and a fourth checks it."""

import time

from . import touch as _touch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_TARGETS = ((0.2, 0.2), (0.8, 0.2), (0.2, 0.8), (0.8, 0.8))  # these lie on a round glass too
_TOLERANCE = 0.04  # of the glass's longer side


def calibrate(touch: "_touch.Touch") -> None:
    targets = [(int(u * touch.width), int(v * touch.height)) for u, v in _TARGETS]
    advice = "Touch the cross"
    while True:
        readings = [_ask(touch, target, advice) for target in targets]
        rows = [_solve(readings, [target[axis] for target in targets]) for axis in (0, 1)]
        x, y = readings[3]
        miss = max(abs(a * x + b * y + c - wanted) for (a, b, c), wanted in zip(rows, targets[3]))
        if miss <= _TOLERANCE * max(touch.width, touch.height):
            break
        advice = "Missed: again"
    touch.mapping = [number for a, b, c in rows for number in _touch.fixed(a, b, c + 0.5)]
    touch.display.render(lambda canvas: None)
    with open(_touch.FILE, "w") as file:
        file.write("%s\n%s\n" % (touch.label, " ".join(map(str, touch.mapping))))


def _solve(readings: "list[tuple[float, float]]", wanted: "list[int]") -> "tuple[float, float, float]":
    """(a, b, c) for which a * x + b * y + c is as wanted at the first three readings, by Cramer's rule."""
    (x0, y0), (x1, y1), (x2, y2) = readings[:3]
    x1, y1, x2, y2 = x1 - x0, y1 - y0, x2 - x0, y2 - y0
    w1, w2 = wanted[1] - wanted[0], wanted[2] - wanted[0]
    area = x1 * y2 - x2 * y1
    if abs(area) < 100:  # they are in a line: this fails the check
        return 0, 0, wanted[0]
    a, b = (w1 * y2 - w2 * y1) / area, (x1 * w2 - x2 * w1) / area
    return a, b, wanted[0] - a * x0 - b * y0


def _ask(touch: "_touch.Touch", target: "tuple[int, int]", advice: str) -> "tuple[float, float]":
    """Show a target, and return the median reading of the next touch."""
    x, y = touch.on_screen(*target)

    def draw(canvas: "Any") -> None:
        white = canvas.rgb(255, 255, 255)
        canvas.fill_rect(x - 12, y, 25, 1, white)
        canvas.fill_rect(x, y - 12, 1, 25, white)
        canvas.circle(x, y, 6, white)
        canvas.text(advice, canvas.width // 2 - 4 * len(advice), canvas.height // 2 - 4, white)

    touch.display.render(draw)
    while touch.sensor.read():  # a finger that is already down is not aimed at this
        time.sleep_ms(10)
    held: list[tuple[int, int]] = []
    absent = 0
    while not held or absent < 4:
        time.sleep_ms(10)
        reading = touch.sensor.read()
        absent = 0 if reading else absent + 1
        if reading:
            held = held[-30:] + [reading]
    middle = len(held) // 2
    return sorted(point[0] for point in held)[middle], sorted(point[1] for point in held)[middle]

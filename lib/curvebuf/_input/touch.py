"""From a touch controller's readings to press, move and release on the screen.

(u, v) is a pixel of the glass at rotation 0, so one calibration serves every rotation.
"""

import time

from .._compat import const
from . import Event

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FILE = ".curvebuf_touch"  # the calibration: the controller and the glass's size, then the six numbers

_LIFT = const(30)  # ms without contact that end a touch
_PERIOD = const(8)  # ms between readings
_BITS = const(14)  # of fraction in the mapping, whose products then stay small ints


def fixed(*numbers: float) -> "list[int]":
    return [round(number * (1 << _BITS)) for number in numbers]


def _axis(edges: "Any", size: int, second: bool) -> "list[int]":
    """(a, b, c) of a * x + b * y + c, from the first or second reading at the two edges of the glass."""
    scale = (size - 1) / (edges[1] - edges[0])
    return fixed(0 if second else scale, scale if second else 0, 0.5 - edges[0] * scale)


class Touch:
    def __init__(self, display: "Any", events: "list[Event]") -> None:
        wiring = display._settings["touch"]
        self.display, self._events = display, events
        self._resistive = wiring["driver"] == "xpt2046"
        if self._resistive:
            from .resistive import XPT2046

            self.sensor: Any = XPT2046(display, wiring)
        else:
            from . import capacitive

            self.sensor = getattr(capacitive, wiring["driver"].upper())(display, wiring)
        size = display.width, display.height
        self.width, self.height = (size[1], size[0]) if display.rotation % 180 else size
        self.label = "%s %dx%d" % (wiring["driver"], self.width, self.height)
        self.mapping: list[int] = []
        for key, side in ("x", self.width), ("y", self.height):
            edges = wiring.get(key, (200, 3900) if self._resistive else (0, side - 1))
            self.mapping += _axis(edges, side, (key == "y") != wiring.get("swap", False))
        self.calibrated = self._recall() or not self._resistive
        self.last: Event | None = None  # the latest event of the touch that is going on
        self._lost: Any = None  # when its contact broke
        self._read_at = time.ticks_add(time.ticks_ms(), -_PERIOD)

    def _recall(self) -> bool:
        """Use the kept calibration, unless it is damaged or another panel's."""
        try:
            with open(FILE) as file:
                label, numbers, _ = file.read().split("\n")
            mapping = [int(word) for word in numbers.split()]
        except (OSError, ValueError):
            return False
        if label != self.label or len(mapping) != 6:
            return False
        self.mapping = mapping
        return True

    def look(self) -> None:
        now = time.ticks_ms()
        if self._lost is not None and not 0 <= time.ticks_diff(now, self._lost) < _LIFT:
            last: Any = self.last
            self.last = self._lost = None
            self._events.append(Event("release", last.x, last.y, last.button))
        if 0 <= time.ticks_diff(now, self._read_at) < _PERIOD or not self.sensor.ready():
            return
        self._read_at = now
        reading = self.sensor.read()
        if reading:
            self._lost = None
            self._contact(reading[0], reading[1])
        elif self.last and self._lost is None:
            self._lost = now

    def _contact(self, first: int, second: int) -> None:
        a, b, c, d, e, f = self.mapping
        u, v = a * first + b * second + c >> _BITS, d * first + e * second + f >> _BITS
        x, y = self.on_screen(u, v)
        last = self.last
        if last is None:
            name = self._button_at(u, v)
            self.last = Event("press", -1, -1, name) if name else Event("press", x, y, None)
        elif last.button or max(abs(x - last.x), abs(y - last.y)) <= self._resistive:  # these tremble
            return
        else:
            self.last = Event("move", x, y, None)
        self._events.append(self.last)

    def on_screen(self, u: int, v: int) -> "tuple[int, int]":
        right, bottom, rotation = self.width - 1, self.height - 1, self.display.rotation
        u, v = min(max(u, 0), right), min(max(v, 0), bottom)
        if rotation in (90, 180):
            u = right - u
        if rotation >= 180:
            v = bottom - v
        return (v, u) if rotation % 180 else (u, v)

    def _button_at(self, u: int, v: int) -> "str | None":
        for name, place in self.display._settings.get("buttons", {}).items():
            if (
                isinstance(place, (tuple, list))
                and 0 <= u - place[0] < place[2]
                and 0 <= v - place[1] < place[3]
            ):
                return name
        return None

"""`open_input`: a board's touch screen and buttons, as one stream of debounced events."""

import time
from collections import namedtuple

from .._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_BOUNCE = const(20)  # ms for which a button's contacts may chatter
_MOST = const(32)  # events that wait for the program

Event = namedtuple("Event", ("kind", "x", "y", "button"))


class _Button:
    """The first edge counts at once, and the chatter after it is ignored.

    An interrupt looks too, so a press during a long render is not lost.
    """

    def __init__(self, name: str, which: "int | str", on: int, events: "list[Event]") -> None:
        from machine import Pin

        self._name, self._on, self._events = name, on, events
        self._pin = Pin(which, Pin.IN, Pin.PULL_DOWN if on else Pin.PULL_UP)
        self._down = self._looking = False
        self._since: Any = None
        self._pin.irq(self.look, Pin.IRQ_FALLING | Pin.IRQ_RISING)

    def look(self, _: object = None) -> None:
        if self._looking:
            return
        self._looking = True
        try:
            now = time.ticks_ms()
            settled = self._since is None or not 0 <= time.ticks_diff(now, self._since) < _BOUNCE
            room = self._down or len(self._events) < _MOST  # a press always gets its release
            if settled and room and (self._pin() == self._on) != self._down:
                self._down, self._since = not self._down, now
                self._events.append(Event("press" if self._down else "release", -1, -1, self._name))
        finally:
            self._looking = False


class Input:
    """`touch` says whether the board has a touch screen, and `buttons` names its buttons."""

    def __init__(self, display: "Any") -> None:
        settings = display._settings
        buttons = settings.get("buttons", {})
        self.buttons = tuple(sorted(buttons))
        self._events: list[Event] = []
        self._parts: list[Any] = []
        taken = [settings.get(key) for key in "sck mosi miso sda scl dc cs reset busy backlight".split()]
        for name in self.buttons:
            place = buttons[name]
            if isinstance(place, (int, str)):
                if place in taken:
                    raise ValueError("button %r is on pin %r, which is already in use" % (name, place))
                taken.append(place)
                self._parts.append(_Button(name, place, settings.get("buttons_on", 0), self._events))
        self.touch = "touch" in settings
        self.calibrated = True
        if self.touch:
            from .touch import Touch

            self._parts.append(Touch(display, self._events))
            self.calibrated = self._parts[-1].calibrated

    def poll(self) -> "Event | None":
        """The next event, or None. Call this often: the touch screen is read only here."""
        if not self._events:
            self._look()
        return self._events.pop(0) if self._events else None

    def __iter__(self) -> "Iterator[Event]":
        """The events so far."""
        self._look()
        while self._events:
            yield self._events.pop(0)

    async def wait(self) -> Event:
        """The next event, letting other tasks run until it comes."""
        import asyncio

        await asyncio.sleep_ms(0)
        while True:
            event = self.poll()
            if event:
                return event
            await asyncio.sleep_ms(10)

    def calibrate(self) -> None:
        """Have the user touch four targets, and keep the result on the board. It replaces the picture."""
        if not self.touch:
            raise ValueError("this board's profile has no touch screen to calibrate")
        from .calibration import calibrate

        calibrate(self._parts[-1])
        self.calibrated = True

    def _look(self) -> None:
        for part in self._parts:
            part.look()


def open_input(display: "Any") -> Input:
    """The touch screen and buttons in the profile that `open_display` made this display from."""
    if not hasattr(display, "_settings"):
        raise TypeError("display must come from open_display(), whose profile has the touch and buttons")
    return Input(display)

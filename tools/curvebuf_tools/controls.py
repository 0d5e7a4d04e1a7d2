"""A user's hands on a simulated board: a finger on its touch screen, and its buttons."""

from collections.abc import Callable
from typing import Any

from .panels import Panel
from .panels.touch import MODELS, Point
from .standins.hardware import Hardware


class Controls:
    """Each method checks its arguments and returns the action, to be done now or later."""

    def __init__(self, settings: dict[str, Any], panel: Panel, hardware: Hardware) -> None:
        self._buttons: dict[str, Any] = settings.get("buttons", {})
        self._on: int = settings.get("buttons_on", 0)
        self._panel, self._hardware = panel, hardware
        wiring = settings.get("touch")
        self.screen = MODELS[wiring["driver"]](settings, panel, hardware.clock) if wiring else None

    def touch(self, x: float, y: float, rotation: int) -> Callable[[], None]:
        if not self.screen:
            raise ValueError("this board has no touch screen: choose a profile with `touch`")
        glass = self._panel.controller.glass
        width, height = (glass.height, glass.width) if rotation % 180 else (glass.width, glass.height)
        if not (0 <= x <= width - 1 and 0 <= y <= height - 1):
            raise ValueError(f"({x}, {y}) is off the {width} x {height} screen")
        for _ in range(rotation // 90):  # the picture is turned clockwise on the glass
            x, y, width, height = height - 1 - y, x, height, width
        return lambda: self._place((x, y))

    def button(self, name: str, down: bool) -> Callable[[], None]:
        if name not in self._buttons:
            raise ValueError(
                f"this board has no button {name!r}; it has: {' '.join(self._buttons) or 'none'}"
            )
        match self._buttons[name]:
            case (x, y, w, h):
                return lambda: self._place((x + w // 2, y + h // 2) if down else None)
            case pin:
                return lambda: self._hardware.inputs.__setitem__(pin, self._on if down else 1 - self._on)

    def lift(self) -> None:
        self._place(None)

    def release_all(self) -> None:
        self.lift()
        for name in self._buttons:
            self.button(name, False)()

    def _place(self, finger: Point | None) -> None:
        if self.screen:
            self.screen.finger = finger
            self._hardware.sense()

"""The page's mouse and keys, as a finger and buttons on the simulated board."""

import queue
import time
from typing import Any

from ..preview import program
from ..simulator import Simulator
from .reporter import Reporter

_SHORTEST = 0.06  # seconds for a press or a pause: a click can be shorter than any finger's
_PATIENCE = 1.0  # for a program that is slower here than on its board to notice a touch


class Hands:
    """`queue` takes {"touch": [x, y] or None} and {"button": name, "down": bool}."""

    def __init__(self, simulator: Simulator, reporter: Reporter) -> None:
        self.queue: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
        self._simulator, self._reporter = simulator, reporter
        self._reports = 0  # the touch controller's count when the finger last moved

    def work(self) -> None:
        while True:
            message = self.queue.get()
            try:
                action = self._action(message)
            except ValueError:  # the page is showing an earlier program's board
                continue
            screen = self._simulator.touchscreen
            landing = screen and not screen.finger
            if error := program.guard(action):  # on CPython, the program's interrupt handlers run here
                self._reporter.ended(error)
            self._reports = screen.reports if screen else 0
            if not message.get("touch"):
                time.sleep(_SHORTEST)
            elif landing:
                self._await_a_reading()

    def _action(self, message: dict[str, Any]) -> Any:
        controls, rotation = self._simulator.controls, self._reporter.rotation
        match message:
            case {"button": name, "down": down}:
                return controls.button(name, down)
            case {"touch": [x, y]}:
                return controls.touch(x, y, self._simulator.rotation if rotation is None else rotation)
        self._await_a_reading()
        return controls.lift

    def _await_a_reading(self) -> None:
        screen, deadline = self._simulator.touchscreen, time.monotonic() + _PATIENCE
        while screen and screen.finger and screen.reports == self._reports and time.monotonic() < deadline:
            time.sleep(0.005)
        time.sleep(0.005)

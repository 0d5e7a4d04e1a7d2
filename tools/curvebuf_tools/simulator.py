"""A board on the host: the stand-ins, a profile, and a model of its panel on the simulated bus."""

import functools
import os
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any
from unittest.mock import patch

from PIL import Image

from curvebuf import _boards, _display

from . import boards, standins
from .boards import Board
from .controls import Controls
from .panels import Panel
from .panels.touch import Point, TouchScreen
from .standins.clock import Clock
from .standins.hardware import PICO_HEAP, Device

# Roughly what stock firmware leaves free, which decides between a whole frame and bands.
_HEAPS = {"esp32": 160 * 1024, "esp8266": 36 * 1024}

_STEP_MS = 10  # between the places of a drag
_PAUSE_MS = 100  # after a gesture, for the program to see it end

_running: list["Simulator"] = []


class Simulator:
    """While it runs, `curvebuf.open_display()` and hand-built drivers on the board's pins reach its panel.

    `heap` is the free memory that the board reports. `clock` and `replace_time` are as in `standins.enable`.
    """

    def __init__(
        self,
        board: "str | os.PathLike[str] | Board" = boards.DEFAULT,
        clock: Clock | None = None,
        heap: int | None = None,
        replace_time: bool = False,
    ) -> None:
        self.board = boards.load(board)
        self.clock = clock or Clock()
        self.panel = Panel(self.board, self.clock)
        self.on_frame: list[Callable[[], None]] = []  # called after each show() and render()
        self._heap = _HEAPS.get(self.board.port or "", PICO_HEAP) if heap is None else heap
        self._replace_time = replace_time
        self._opened: list[_display.Display] = []
        self._devices: list[Device] = []
        self._hands_free = 0  # when the gestures so far will be over, in microseconds

    def start(self) -> "Simulator":
        self.hardware = standins.enable(self.clock, self._heap, self._replace_time, self.board.port)
        self._plug_in()
        undo = self.hardware.undo
        _running.append(self)
        undo.callback(_running.remove, self)
        undo.callback(_set_profile, sys.modules.get("curvebuf_board"))
        _set_profile(self.profile())
        undo.enter_context(patch.object(_display, "opened", self._opened))
        undo.enter_context(patch.object(_boards, "_last", None))
        for name in ("show", "render", "show_async", "render_async"):
            undo.enter_context(patch.object(_display.Display, name, self._reporting(name)))
        return self

    def stop(self) -> None:
        self.hardware.disable()

    __enter__ = start

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def display(self) -> _display.Display | None:
        """The display that the program opened last."""
        return self._opened[-1] if self._opened else None

    @property
    def bytes_sent(self) -> int:
        """The bytes on all buses so far, but for touch and power chips. Set it to 0 to count from here."""
        return self.hardware.bytes_sent

    @bytes_sent.setter
    def bytes_sent(self, count: int) -> None:
        self.hardware.bytes_sent = count

    def image(self) -> Image.Image:
        """What the glass shows, turned so that the display's picture is upright."""
        return self.panel.image(self.display.rotation if self.display else None)

    def profile(self) -> ModuleType:
        """The board, as the module `curvebuf_board`."""
        module = ModuleType("curvebuf_board", self.board.description)
        vars(module).update(self.board.settings, _rewire=self._rewire)
        return module

    # Touch and buttons

    @property
    def touchscreen(self) -> TouchScreen | None:
        """The model of the touch controller."""
        return self.controls.screen

    def touch(self, x: float, y: float) -> None:
        """Put a finger on the screen, or move it, until `release()`."""
        self.controls.touch(x, y, self.rotation)()

    def hold(self, button: str) -> None:
        """Hold a button down, until `release()`."""
        self.controls.button(button, True)()

    def release(self, button: str | None = None) -> None:
        """Let go of one button, or of everything."""
        self.controls.release_all() if button is None else self.controls.button(button, False)()

    def tap(self, x: float, y: float, ms: float = 100) -> None:
        """Touch the screen for `ms` of the board's time, after any gestures that are still to come."""
        self.drag((x, y), (x, y), ms)

    def drag(self, start: Point, end: Point, ms: float = 300) -> None:
        """Slide a finger along a line in `ms`. It rests at each end for a sixth of that."""
        self._check_duration(ms)
        self._get_ready()
        steps = max(1, round(ms * 2 / 3 / _STEP_MS))
        actions = [(0.0, self.controls.touch(*start, self.rotation))]
        self.controls.touch(*end, self.rotation)
        for step in range(1, steps + 1):
            x, y = (a + (b - a) * step / steps for a, b in zip(start, end, strict=True))
            actions.append((ms * (1 + 4 * step / steps) / 6, self.controls.touch(x, y, self.rotation)))
        self._perform([*actions, (ms, self.controls.lift)])

    def press(self, button: str, ms: float = 100) -> None:
        """Press a button for `ms`."""
        self._check_duration(ms)
        self._get_ready()
        self._perform([(0, self.controls.button(button, True)), (ms, self.controls.button(button, False))])

    @staticmethod
    def _check_duration(ms: float) -> None:
        if not 0 < ms < float("inf"):
            raise ValueError(f"ms must be above 0, not {ms}")

    def _get_ready(self) -> None:
        """Called before a gesture is planned."""

    def _perform(self, actions: list[tuple[float, Callable[[], None]]]) -> None:
        start = max(self.clock.us, self._hands_free)
        for ms, action in actions:
            self.clock.call_at(start + round(ms * 1000), action)
        self._hands_free = start + round((actions[-1][0] + _PAUSE_MS) * 1000)

    @property
    def rotation(self) -> int:
        """The display's, or before one is open the profile's."""
        return int(self.display.rotation if self.display else self.board.settings.get("rotation", 0))

    def _plug_in(self) -> None:
        for device in set(self._devices) & set(self.hardware.devices):
            self.hardware.devices.remove(device)
        self.controls = Controls(self.board.settings, self.panel, self.hardware)
        self._devices = [part for part in (self.panel, self.panel.supply, self.controls.screen) if part]
        self.hardware.devices += self._devices

    def _rewire(self, settings: dict[str, Any]) -> None:
        """The program opens a profile of its own, so that is the hardware that it has."""
        if settings != self.board.settings:
            self.board = Board(settings["driver"], self.board.path, "", settings)
            self.panel = Panel(self.board, self.clock)
            self._plug_in()
            self.hardware.port = self.board.port

    def _reporting(self, name: str) -> Callable[..., Any]:
        method = getattr(_display.Display, name)

        def report(display: _display.Display) -> None:
            if display in self._opened and not display._drawing:
                for listener in list(self.on_frame):
                    listener()

        def call(display: _display.Display, *args: Any, **options: Any) -> None:
            method(display, *args, **options)
            report(display)

        async def call_async(display: _display.Display, *args: Any, **options: Any) -> None:
            await method(display, *args, **options)
            report(display)

        return functools.wraps(method)(call_async if name.endswith("_async") else call)


def _set_profile(module: ModuleType | None) -> None:
    if module is None:
        sys.modules.pop("curvebuf_board", None)
    else:
        sys.modules["curvebuf_board"] = module


def current() -> Simulator:
    """The simulator that is running, such as the one that a plain `open_display()` started."""
    if not _running:
        raise RuntimeError("no simulator is running: call curvebuf.open_display() or use Simulator(board)")
    return _running[-1]

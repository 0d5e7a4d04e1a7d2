"""Deciding what counts as a frame of a running program, and when there have been enough."""

import inspect
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from PIL import Image

from ..boards import Board
from ..panels import Panel
from ..simulator import Simulator
from . import program

_FRAME_US = 20_000  # the board time that a frame takes when the program does not pace itself
_LAST_FRAME_MS = 1000
_IDLE_SLEEPS, _IDLE_US = 20_000, 60_000_000  # with both and no frame, it waits for something that never comes

Ending = Literal["ended", "failed", "enough", "idle", "timeout"]


@dataclass(frozen=True)
class Limits:
    frames: int | None
    seconds: float | None
    timeout: float
    history: bool


@dataclass(frozen=True)
class Recording:
    frames: list[tuple[Image.Image, int]]  # each different picture, and its milliseconds on the glass
    ending: Ending
    error: str | None  # the program's traceback
    opened: bool  # whether anything reached the panel
    shown: bool  # whether any frame did
    faults: list[str]


class Film:
    """The different pictures that the glass has shown. Without `history`, only the last is kept."""

    def __init__(self, history: bool) -> None:
        self._history = history
        self._pictures: list[tuple[Image.Image, int]] = []  # with the microsecond at which each appeared

    def is_new(self, image: Image.Image) -> bool:
        return image != self._pictures[-1][0] if self._pictures else len(image.getcolors(1) or ()) != 1

    def keep(self, image: Image.Image, us: int) -> None:
        if self._pictures and image == self._pictures[-1][0]:
            return
        if not self._history:
            if self._pictures and not image.getbbox():  # a program that ends by blanking the panel
                return
            self._pictures.clear()
        self._pictures.append((image, us))

    def recording(self, panel: Panel, glass: Image.Image, ending: Ending, error: str | None) -> Recording:
        """`glass` is the picture in case there has been no frame."""
        pictures = self._pictures or [(glass, 0)]
        starts = [us for _, us in pictures]
        times = [(later - earlier) // 1000 for earlier, later in zip(starts, starts[1:], strict=False)]
        times.append(times[-1] if times and ending == "enough" else _LAST_FRAME_MS)
        frames = [(image, ms) for (image, _), ms in zip(pictures, times, strict=True)]
        return Recording(frames, ending, error, panel.bytes_received > 0, bool(self._pictures), panel.faults)


class Recorder:
    """A frame is a `show()` or a `render()`, or for any other driver a sleep after traffic on the bus.

    `deliver` gets the recording, on either thread, and must not return.
    """

    def __init__(self, board: Board, limits: Limits, deliver: Callable[[Recording], None]) -> None:
        self._limits = limits
        self._deliver = deliver
        self._simulator = Simulator(board, replace_time=True)
        self._clock = self._simulator.clock
        self._film = Film(limits.history)
        self._count = self._sleeps = self._bytes_seen = self._last_us = 0
        self._deadline = float("inf")
        self._progress = time.monotonic()
        self._lock = threading.RLock()

    def run(self, app: Path) -> None:
        self._simulator.image().tobytes()  # Pillow imports on first use, and the program may hide `logging`
        self._simulator.start()
        self._simulator.on_frame.append(self._on_frame)
        self._clock.on_sleep.append(self._on_sleep)
        threading.Thread(target=self._watch, daemon=True).start()
        error = program.run(app)
        while not error and self._clock.next_alarm is not None:  # timers go on after the program's last line
            error = program.guard(lambda: self._clock.sleep_us(_FRAME_US))
        self._finish("failed" if error else "ended", error)

    def _on_frame(self) -> None:
        if self._count:
            self._clock.advance(max(0, self._last_us + _FRAME_US - self._clock.us) / 1000)
        self._frame()

    def _on_sleep(self, us: int) -> None:
        if _inside_the_library():
            return
        if self._unseen():
            self._frame()
        self._sleeps += 1
        if self._clock.us + us > self._deadline:
            self._finish("enough")
        waited = self._sleeps > _IDLE_SLEEPS and self._clock.us - self._last_us > _IDLE_US
        if waited and self._deadline == float("inf"):
            self._finish("idle")

    def _unseen(self) -> bool:
        """Whether something other than show() has changed the glass."""
        if self._bytes_seen == self._simulator.bytes_sent:
            return False
        self._bytes_seen = self._simulator.bytes_sent
        return self._film.is_new(self._simulator.image())

    def _frame(self) -> None:
        with self._lock:
            now = self._clock.us
            if now > self._deadline:
                self._finish("enough")
            if not self._count and self._limits.seconds is not None:
                self._deadline = now + self._limits.seconds * 1e6
            self._film.keep(self._simulator.image(), now)
            self._count += 1
            self._sleeps, self._last_us, self._bytes_seen = 0, now, self._simulator.bytes_sent
            self._progress = time.monotonic()
            if self._count == self._limits.frames:
                self._finish("enough")

    def _watch(self) -> None:
        """Stop a program that loops with neither sleeps nor frames."""
        while time.monotonic() - self._progress < self._limits.timeout and self._clock.us <= self._deadline:
            time.sleep(0.05)
        self._finish("enough" if self._clock.us > self._deadline else "timeout")

    def _finish(self, ending: Ending, error: str | None = None) -> None:
        with self._lock:
            glass = self._simulator.image()
            if ending != "enough" and self._unseen():
                self._film.keep(glass, self._clock.us)
            self._deliver(self._film.recording(self._simulator.panel, glass, ending, error))


def _inside_the_library() -> bool:
    """Whether a driver asked for this sleep, rather than the program."""
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("curvebuf_tools."):
        frame = frame.f_back
    return frame is not None and frame.f_globals.get("__name__", "").startswith("curvebuf.")

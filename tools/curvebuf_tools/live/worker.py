"""The process that holds the panel model for one run of a program. session.py starts it."""

import base64
import builtins
import io
import json
import os
import pickle
import sys
import threading
import time
from pathlib import Path
from typing import Any

from PIL import Image

from ..preview import program
from ..simulator import Simulator
from ..standins import Clock
from .bridge import Bridge

_FASTEST = 1 / 60  # seconds for a frame of a program that never sleeps
_GLANCE = 0.1  # seconds between looks at a glass that has had no frame


class Reporter:
    """Tells the session what the glass shows, and which files the program opens."""

    def __init__(self, simulator: Simulator, channel: io.TextIOBase) -> None:
        self.rotation: int | None = None
        self._simulator = simulator
        self._channel = channel
        self._lock = threading.RLock()
        self._picture: Image.Image | None = None
        self._frames = 0
        self._last_frame = self._last_change = self._due = time.monotonic()
        self._opened: set[tuple[str, bool]] = set()

    def send(self, **report: Any) -> None:
        with self._lock:
            self._channel.write(json.dumps(report) + "\n")
            self._channel.flush()

    def opened(self, path: str, writing: bool) -> None:
        if (path, writing) not in self._opened:
            self._opened.add((path, writing))
            self.send(opened=path, writing=writing)

    def frame(self, rotation: int | None) -> None:
        """The program has finished a show() or a render()."""
        self.rotation = rotation
        self._frames += 1
        self._last_frame = time.monotonic()
        self.look()
        now = time.monotonic()
        time.sleep(max(0, self._due - now))
        self._due = max(now, self._due) + _FASTEST

    def look(self) -> None:
        with self._lock:
            picture = self._simulator.panel.image(self.rotation)
            if picture == self._picture or self._picture is None and not self._simulator.panel.bytes_received:
                return
            self._picture, self._last_change = picture, time.monotonic()
            encoded = io.BytesIO()
            picture.save(encoded, "PNG", compress_level=1)
            address = "data:image/png;base64," + base64.b64encode(encoded.getvalue()).decode()
            self.send(picture=address, round=bool(self._simulator.panel.controller.glass.round))

    def keep_watch(self) -> None:
        """Catch what changes with no frame (other drivers, the backlight, e-paper), and count the frames."""
        received = counted = 0
        since = time.monotonic()
        while True:
            time.sleep(_GLANCE)
            now, panel = time.monotonic(), self._simulator.panel
            if now - self._last_frame > _GLANCE and (received == panel.bytes_received or not self._frames):
                self.look()
            received = panel.bytes_received
            if now - since >= 1:
                quiet = int(now - max(self._last_frame, self._last_change))
                self.send(
                    fps=round((self._frames - counted) / (now - since)), quiet=quiet, faults=panel.faults[:9]
                )
                since, counted = now, self._frames

    def ended(self, error: str | None) -> None:
        self.look()
        self.send(status="failed" if error else "ended", error=error)


def _run_here(app: Path, simulator: Simulator, reporter: Reporter) -> None:
    """On this CPython, under the stand-ins."""
    host_open = builtins.open

    def watched_open(file: Any, mode: str = "r", *args: Any, **options: Any) -> Any:
        if isinstance(file, str | os.PathLike):
            reporter.opened(os.path.abspath(file), bool(set(mode) & set("wax+")))
        return host_open(file, mode, *args, **options)

    def audit(event: str, arguments: tuple[Any, ...]) -> None:
        if event in ("os.rename", "os.remove"):
            reporter.opened(os.path.abspath(arguments[event == "os.rename"]), True)

    vars(builtins)["open"] = watched_open
    sys.addaudithook(audit)
    simulator.on_frame.append(lambda: reporter.frame(getattr(simulator.display, "rotation", None)))
    reporter.send(status="running", engine="CPython")
    error = program.run(app)
    while not error and simulator.clock.next_alarm is not None:  # timers go on after the last line
        error = program.guard(lambda: simulator.clock.sleep_us(20_000))
    reporter.ended(error)


def main() -> None:
    # The pipes move out of the program's reach: it reads nothing, and what it prints goes to stderr.
    job, channel = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    app, board, micropython = pickle.load(job)
    simulator = Simulator(board, Clock(realtime=True), replace_time=not micropython)
    simulator.image().save(io.BytesIO(), "PNG")  # Pillow imports on first use; the program may hide `logging`
    simulator.start()
    reporter = Reporter(simulator, channel)
    bridge = Bridge(micropython, app, simulator, reporter) if micropython else None

    def end_with_the_session() -> None:
        job.read()
        if bridge:
            bridge.process.kill()
        os._exit(0)

    keeper = threading.Thread(target=end_with_the_session)
    keeper.start()
    threading.Thread(target=reporter.keep_watch, daemon=True).start()
    if bridge:
        bridge.serve()
    else:
        _run_here(app, simulator, reporter)
    keeper.join()


if __name__ == "__main__":
    main()

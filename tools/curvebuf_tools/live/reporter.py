"""What a worker tells its session."""

import base64
import io
import json
import threading
import time
from typing import Any

from PIL import Image

from ..simulator import Simulator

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
            settings = self._simulator.board.settings
            self.send(
                picture=address,
                round=bool(self._simulator.panel.controller.glass.round),
                touch="touch" in settings,
                buttons=list(settings.get("buttons", ())),
            )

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

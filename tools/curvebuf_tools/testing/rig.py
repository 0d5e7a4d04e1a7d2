"""The `simulator` fixture's object: a Simulator that also runs firmware and judges its glass."""

import os
import random
import tempfile
from collections.abc import Callable, MutableMapping
from pathlib import Path
from types import ModuleType
from unittest.mock import patch

from curvebuf._input import touch

from ..boards import Board
from ..simulator import Simulator
from ..standins.hardware import PinId
from . import rows
from .app import App
from .firmware import Firmware
from .snapshots import Snapshots


class Rig(Simulator):
    def __init__(self, board: Board, folder: Path, snapshots: Snapshots) -> None:
        super().__init__(board)
        self._folder = folder
        self._snapshots = snapshots
        self._app: App | None = None

    def start(self) -> "Rig":
        super().start()
        self.hardware.undo.callback(random.setstate, random.getstate())
        random.seed(0)
        self._firmware = Firmware(self.hardware.undo)
        # A calibration lasts for one test, and stays out of the firmware's folder.
        flash = self.hardware.undo.enter_context(tempfile.TemporaryDirectory())
        self.hardware.undo.enter_context(patch.object(touch, "FILE", os.path.join(flash, touch.FILE)))
        return self

    __enter__ = start

    @property
    def inputs(self) -> MutableMapping[PinId, int]:
        """The levels that the outside holds on pins: 0 or 1, or up to 65535 for an ADC."""
        return self.hardware.inputs

    def load(self, name: str) -> ModuleType:
        """Import a module of the firmware, as the board would. Each test gets a fresh copy."""
        __tracebackhide__ = True
        self._firmware.enter(self._folder)
        return self._firmware.load(name)

    def launch(self, program: "str | os.PathLike[str]" = "main.py") -> App:
        """A program of the firmware, held before its first line until its `run` is called."""
        __tracebackhide__ = True
        path = self._folder / program
        if not path.is_file():
            raise FileNotFoundError(f"there is no program {path}; curvebuf_firmware sets the folder")
        self._firmware.enter(path.parent)
        app = self._app = App(path, self._firmware.main(path), self)
        self.hardware.undo.callback(app._close)
        return app

    def _get_ready(self) -> None:
        __tracebackhide__ = True
        if self._app and not self._app.frames:
            self._app.run()  # nobody touches a screen before it shows something

    def _perform(self, actions: list[tuple[float, Callable[[], None]]]) -> None:
        """The program that was launched last runs meanwhile."""
        __tracebackhide__ = True
        super()._perform(actions)
        if self._app:
            self._app.run(ms=(self._hands_free - self.clock.us) / 1000)

    def assert_rows(self, expected: str, x: int = 0, y: int = 0, background: rows.Colour = (0, 0, 0)) -> None:
        """Compare the glass, from (x, y) on, with rows of `#` for ink and `.` for the background."""
        __tracebackhide__ = True
        rows.compare(self.image(), expected, x, y, background)

    def assert_snapshot(self, name: str | None = None, tolerance: int = 0) -> None:
        """Compare the glass with this test's PNG. Each of red, green and blue may be `tolerance` off."""
        __tracebackhide__ = True
        self._snapshots.compare(self.image(), name, tolerance)

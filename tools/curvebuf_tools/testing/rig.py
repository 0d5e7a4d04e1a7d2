"""The `simulator` fixture's object: a Simulator that also runs firmware and judges its glass."""

import os
import random
from pathlib import Path
from types import ModuleType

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

    def start(self) -> "Rig":
        super().start()
        self.hardware.undo.callback(random.setstate, random.getstate())
        random.seed(0)
        self._firmware = Firmware(self.hardware.undo)
        return self

    __enter__ = start

    @property
    def inputs(self) -> dict[PinId, int]:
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
        app = App(path, self._firmware.main(path), self)
        self.hardware.undo.callback(app._close)
        return app

    def assert_rows(self, expected: str, x: int = 0, y: int = 0, background: rows.Colour = (0, 0, 0)) -> None:
        """Compare the glass, from (x, y) on, with rows of `#` for ink and `.` for the background."""
        __tracebackhide__ = True
        rows.compare(self.image(), expected, x, y, background)

    def assert_snapshot(self, name: str | None = None, tolerance: int = 0) -> None:
        """Compare the glass with this test's PNG. Each of red, green and blue may be `tolerance` off."""
        __tracebackhide__ = True
        self._snapshots.compare(self.image(), name, tolerance)

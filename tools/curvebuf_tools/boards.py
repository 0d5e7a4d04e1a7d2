"""Board profiles on the host: finding them, and reading them without running them."""

import ast
import difflib
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from unittest.mock import Mock, patch

from curvebuf import _boards, _display, _profile
from curvebuf.drivers import _tables

from . import resources, standins, text_files
from .errors import UserError

DEFAULT = "pico-lcd-1.14"
TESTED = {"hardware": "hardware", "emulator": "emulator", "model": "panel model"}


@dataclass(frozen=True)
class Board:
    """A profile that has been checked."""

    name: str
    path: Path
    description: str
    settings: dict[str, Any]

    def __post_init__(self) -> None:
        try:
            self._glass()
            if self.settings.get("tested", "model") not in TESTED:
                raise ValueError("tested must be one of: " + " ".join(TESTED))
        except (TypeError, ValueError) as error:
            raise UserError(f"{self.path}: {error}") from None

    @property
    def port(self) -> str | None:
        """The MicroPython port that the pins are for, as in sys.platform."""
        return self.settings.get("port")

    @property
    def size(self) -> tuple[int, int]:
        """The display's width and height, after its rotation."""
        width, height = self._glass()[:2]
        return (height, width) if self.settings.get("rotation", 0) % 180 else (width, height)

    @property
    def driver_files(self) -> list[str]:
        """The files of the library's drivers folder that this board needs, relative to the library."""
        needed, pending = {"__init__"}, [self.settings["driver"]]
        if "supply" in self.settings:
            pending.append("_" + self.settings["supply"]["driver"])
        while pending:
            name = pending.pop()
            if name not in needed:
                needed.add(name)
                tree = ast.parse((resources.LIBRARY / "drivers" / f"{name}.py").read_bytes())
                pending += [
                    n.module for n in ast.walk(tree) if isinstance(n, ast.ImportFrom) and n.level == 1
                ]
        return sorted(f"drivers/{name}.py" for name in needed)

    def replace(self, **overrides: Any) -> "Board":
        """The same board with some keys changed. None removes a key."""
        return Board(self.name, self.path, self.description, _given(self.settings | overrides))

    def _glass(self) -> tuple[Any, ...]:
        driver, get = _profile.check(self.settings), self.settings.get
        return _tables.glass(driver, get("panel"), get("rotation", 0), get("offset"))


def _given(settings: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in settings.items() if value is not None and not key.startswith("_")}


def _read(path: Path) -> Board:
    try:
        tree = ast.parse(text_files.python_source(path), str(path))
    except (SyntaxError, ValueError) as error:
        raise UserError(f"{path} is not a Python file: {error}") from None
    description = ast.get_docstring(tree)
    settings: dict[str, Any] = {}
    for statement in tree.body[description is not None :]:
        try:
            match statement:
                case ast.Assign([ast.Name(key)], value) | ast.AnnAssign(
                    ast.Name(key), _, ast.expr() as value
                ):
                    literal = ast.literal_eval(value)
                case _:
                    raise ValueError
        except (TypeError, ValueError):
            raise UserError(
                f"{path}, line {statement.lineno}: a profile holds only plain values, as in `dc = 8`"
            ) from None
        if key in settings:
            raise UserError(f"{path}, line {statement.lineno}: {key} is set twice")
        settings[key] = literal
    if settings.get("version") is None:
        raise UserError(f"{path}: a profile needs the line `version = 1`")
    return Board(path.stem, path, (description or "").partition("\n")[0].rstrip("."), _given(settings))


def _try_out(board: Board) -> None:
    """Start the driver on the stand-ins, to find what it or the port would refuse before a deploy does."""
    anything = Mock(**{"level.return_value": 0})  # acknowledges every write, and is never busy
    with standins.enable(port=board.port) as hardware, patch.object(_display, "opened", []):
        hardware.devices.append(anything)
        if "supply" in board.settings:
            from .panels.supply import Supply

            hardware.devices.append(Supply(board.settings["supply"], lambda: None))
        try:
            driver = _profile.check(board.settings)
            bus, options = _boards.connect(board.settings, driver)
            driver(bus, **options)
            if {"spi", "i2c"} & board.settings.get("touch", {}).keys():
                _boards.make_bus(board.settings["touch"], 1)
        except (TypeError, ValueError) as error:
            raise UserError(f"{board.path}: {error}") from None


def shipped() -> list[Board]:
    """The profiles that come with curvebuf, by name."""
    return [_read(path) for path in sorted(resources.BOARDS.glob("*.py"), key=lambda path: path.stem)]


def load(board: "str | os.PathLike[str] | Board") -> Board:
    """The shipped profile of that name, or the profile in that file."""
    if isinstance(board, Board):
        return board
    name = os.fspath(board)
    names = [path.stem for path in resources.BOARDS.glob("*.py")]
    if name in names:
        return _read(resources.BOARDS / f"{name}.py")
    if Path(name).is_file():
        board = _read(Path(name).absolute())
        _try_out(board)
        return board
    if name.endswith(".py"):
        raise UserError(f"there is no profile file {name}")
    close = difflib.get_close_matches(name.lower(), names, 1)
    hint = f"did you mean {close[0]}? " if close else ""
    raise UserError(f"there is no board named {name!r}; {hint}`curvebuf boards` lists them")

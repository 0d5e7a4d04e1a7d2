"""Runs a script on a connected board, and leaves the board's own application as it was."""

import contextlib
import sys
from collections.abc import Iterator, Mapping

from ..errors import UserError
from . import build, install, plan, record, target
from .connection import BoardError, Connection
from .disk import Disk

_FOLDER = f"{record.FOLDER}/run/"


def lines(source: str, files: Mapping[str, bytes] | None = None, port: str = "auto") -> Iterator[str]:
    """Install the library, run `source` with `files` beside it, and yield what it prints."""
    with Connection(port) as connection:
        board = target.ask(connection)
        chosen, reason = target.choose(board)
        if reason:
            print(f"Using {chosen}, because {reason}.", file=sys.stderr)
        own = {**(files or {}), **build.modules({"script.py": source.encode()}, chosen)}
        wanted = {board.lib + name: content for name, content in build.library(chosen).items()}
        wanted.update({_FOLDER + name: content for name, content in own.items()})
        disk = Disk(connection)
        scope = (board.lib + "curvebuf/", _FOLDER)
        work = plan.make(disk, wanted, board.lib, lambda path: path.startswith(scope))
        for path, name in work.kept.items():
            print(f"Keeping your {path} as {name}", file=sys.stderr)
        install.apply(disk, work)

        connection.reset()
        start = "import os, sys\nsys.path += [os.getcwd(), os.getcwd().rstrip('/') + '/lib']\n"
        failure = None
        try:
            yield from connection.lines(f"{start}os.chdir({_FOLDER[:-1]!r})\nimport script", patient=True)
        except BoardError as error:
            failure = UserError(f"the script failed on the board:\n{error.traceback}")
        connection.reset()
        with contextlib.suppress(BoardError):  # the next deploy removes whatever stays
            disk = Disk(connection)
            install.apply(disk, plan.make(disk, {}, board.lib, lambda path: path.startswith(_FOLDER)))
        if failure:
            raise failure

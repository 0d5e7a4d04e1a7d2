"""Running a program in a worker process, and again whenever it is saved."""

import codecs
import contextlib
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import IO, Any, cast

from .. import boards
from ..boards import Board
from ..errors import UserError
from .files import Files
from .server import State

_POLL = 0.15  # seconds between looks at the files
_SETTLE = 0.1  # for an editor's save, or the program's word that it wrote the file itself
_OUTPUT = 8000  # characters of the program's output that the page keeps


class Session:
    def __init__(self, app: Path, board: Board, micropython: str | None, state: State) -> None:
        self._app = app
        self._board = board
        self._micropython = micropython
        self._state = state

    def watch(self) -> None:
        """Run until interrupted."""
        profile_is_stale = False
        runs = 0
        while True:
            runs += 1
            files = Files(self._app, self._board.path)
            self._state.update(status="starting", run=runs, error=None, faults=[], output="", fps=0, quiet=0)
            with contextlib.ExitStack() as running:
                try:
                    if profile_is_stale:
                        self._board = boards.load(self._board.path)
                        profile_is_stale = False
                except UserError as error:
                    self._state.update(status="failed", error=str(error))
                else:
                    self._state.update(app=self._app.name, board=self._board.name)
                    running.callback(
                        _Worker(self._app, self._board, self._micropython, self._state, files).stop
                    )
                changed = self._next_save(files)
            profile_is_stale |= self._board.path in changed
            print(f"curvebuf: {min(changed).name} changed; running again", file=sys.stderr, flush=True)

    @staticmethod
    def _next_save(files: Files) -> set[Path]:
        while True:
            time.sleep(_POLL)
            if files.changed():
                time.sleep(_SETTLE)
                if changed := files.changed():
                    return changed


class _Worker:
    """The process takes its job and then input on stdin, reports on stdout, and ends when stdin closes."""

    def __init__(self, app: Path, board: Board, micropython: str | None, state: State, files: Files) -> None:
        self._state = state
        self._files = files
        self._stopping = False
        self._folder = tempfile.TemporaryDirectory()  # empty, so that nothing hides the worker's imports
        self._process = subprocess.Popen(
            [sys.executable, "-u", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=self._folder.name,
            env={**os.environ, "PYTHONIOENCODING": "utf-8"},
            start_new_session=True,
        )
        self._job = cast(IO[bytes], self._process.stdin)
        pickle.dump((app, board, micropython), self._job)
        self._job.flush()
        state.on_input = self._pass_on
        self._readers = [threading.Thread(target=read, daemon=True) for read in (self._reports, self._output)]
        for reader in self._readers:
            reader.start()

    def stop(self) -> None:
        self._stopping = True
        if sys.platform == "win32":
            self._process.kill()
        else:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)  # with its MicroPython
        self._process.wait()
        with contextlib.suppress(OSError):  # over input that it never read
            self._job.close()
        for reader in self._readers:
            reader.join(1)
        self._folder.cleanup()

    def _pass_on(self, message: dict[str, Any]) -> None:
        with contextlib.suppress(OSError, ValueError):  # the process has gone
            self._job.write(json.dumps(message).encode() + b"\n")
            self._job.flush()

    def _reports(self) -> None:
        with cast(IO[bytes], self._process.stdout) as reports:
            for line in reports:
                if self._stopping or not line.endswith(b"\n"):
                    break
                report = json.loads(line)
                if "opened" in report:
                    self._files.opened(Path(report["opened"]), report["writing"])
                else:
                    self._state.update(**report)
        if not self._stopping:
            error = f"The program ended Python itself, with status {self._process.wait()}."
            self._state.update(status="failed", error=error, fps=0)

    def _output(self) -> None:
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        kept = ""
        with cast(IO[bytes], self._process.stderr) as output:
            while data := os.read(output.fileno(), 65536):
                with contextlib.suppress(OSError):
                    sys.stdout.buffer.write(data)
                    sys.stdout.buffer.flush()
                kept = (kept + decoder.decode(data))[-_OUTPUT:]
                self._state.update(output=kept)
                time.sleep(0.02)  # a program that prints without pause must not swamp the page

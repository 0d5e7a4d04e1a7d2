"""Running a board's program on the host, and recording what its glass shows."""

import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

from ..boards import Board
from ..errors import UserError
from .recorder import Limits, Recording

__all__ = ["Recording", "record"]


def record(
    app: Path,
    board: Board,
    frames: int | None = None,
    seconds: float | None = None,
    timeout: float = 10,
    history: bool = True,
) -> Recording:
    """Run `app` until it ends, has shown `frames` frames, is `seconds` of board time past its first, or
    has shown nothing for `timeout` real seconds. Without `history`, only the last picture is kept.

    It runs in a process of its own, which is the one sure way to stop a loop that catches everything.
    """
    if not app.is_file():
        raise UserError(f"there is no program file {app}")
    with tempfile.TemporaryDirectory() as folder:
        job, result = Path(folder, "job"), Path(folder, "result")
        job.write_bytes(
            pickle.dumps((app.absolute(), board, Limits(frames, seconds, timeout, history), result))
        )
        command = [sys.executable, "-u", "-m", __name__, str(job)]
        status = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL).returncode
        if not result.exists():
            raise UserError(f"{app} ended Python itself, with status {status}, before its picture was taken")
        return pickle.loads(result.read_bytes())

"""A program on a real MicroPython, whose `machine` is this process's stand-in. guest.py is the other end.

The kernels run as machine code there, where CPython interprets them. Each request is a line of JSON,
[whether it waits for a reply, object, method, arguments, keywords], and then the bytes of any buffers
among its arguments. A reply is a line, [the exception's name or null, value]. The value of a method that
reads into a buffer is that buffer.
"""

import ast
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from .. import resources
from ..errors import UserError
from ..simulator import Simulator
from ..standins import machine, utime
from .reporter import Reporter

_PROBE = """
import _thread, framebuf, json, micropython, vfs
@micropython.viper
def f() -> int: return 0
micropython.schedule
"""
_CLASSES = ("ADC", "I2C", "PWM", "Pin", "RTC", "SPI", "SoftI2C", "SoftSPI")


def find_micropython() -> str | None:
    """A unix MicroPython that has framebuf and viper. CURVEBUF_MICROPYTHON names one, or if empty none."""
    chosen = os.environ.get("CURVEBUF_MICROPYTHON")
    if chosen == "" or sys.platform == "win32":
        return None
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    found = shutil.which(chosen or "micropython", path=search)
    try:
        if found and not subprocess.run([found, "-c", _PROBE], capture_output=True, timeout=10).returncode:
            return os.path.abspath(found)
    except (OSError, subprocess.TimeoutExpired):
        pass
    if chosen:
        raise UserError(f"CURVEBUF_MICROPYTHON is {chosen}, which is no MicroPython with framebuf and viper")
    return None


class Bridge:
    def __init__(self, micropython: str, app: Path, simulator: Simulator, reporter: Reporter) -> None:
        self._simulator = simulator
        self._reporter = reporter
        self._objects: list[Any] = [self, machine, utime]
        self._pins: dict[machine.Pin, int] = {}
        self._edges: list[int] = []  # the pins whose handlers are due
        self._failure: Exception | None = None
        (requests, guest_out), (guest_in, replies) = os.pipe(), os.pipe()
        self._requests, self._replies = os.fdopen(requests, "rb"), os.fdopen(replies, "wb", 0)
        guest = Path(__file__).with_name("guest.py")
        self.process = subprocess.Popen(
            [micropython, "-X", "heapsize=16M", str(guest), str(guest_in), str(guest_out), str(app)],
            cwd=app.parent,
            pass_fds=(guest_in, guest_out),
            env={**os.environ, "MICROPYPATH": f"{resources.LIBRARY.parent}:.frozen"},
        )
        os.close(guest_in)
        os.close(guest_out)
        self._ended = False

    def serve(self) -> None:
        """Answer the guest until it is gone."""
        for line in self._requests:
            waits, target, method, arguments, keywords = json.loads(line)
            arguments = [self._decoded(value) for value in arguments]
            keywords = {key: self._decoded(value) for key, value in keywords.items()}
            try:
                result = getattr(self._objects[target], method)(*arguments, **keywords)
                if method.endswith("into"):
                    result = bytes([value for value in arguments if isinstance(value, bytearray)][-1])
                result = self._encoded(result)
            except Exception as error:
                self._failure = self._failure or error
            if waits:  # a failure that nothing waited for goes with the next reply
                failure, self._failure = self._failure, None
                reply = [type(failure).__name__, list(failure.args)] if failure else [None, result]
                self._replies.write(json.dumps(reply, default=str).encode() + b"\n")
        status = self.process.wait()
        if status or not self._ended:
            self._reporter.ended(f"The program ended MicroPython itself, with status {status}.\n")

    def _decoded(self, value: Any) -> Any:
        match value:
            case {"bytes": size}:
                return bytearray(self._requests.read(size))
            case {"object": index}:
                return self._objects[index]
            case list():
                return tuple(self._decoded(item) for item in value)
        return value

    def _encoded(self, value: Any) -> Any:
        if isinstance(value, bytes):
            return {"bytes": list(value)}
        return {"tuple": value} if isinstance(value, tuple) else value

    # What the guest may ask of object 0.

    def begin(self, version: str) -> dict[str, Any]:
        self._reporter.send(status="running", engine=f"MicroPython {version}")
        classes = {name: _members(getattr(machine, name)) for name in _CLASSES}
        return {
            "profile": repr(self._simulator.board.settings),
            "heap": self._simulator.hardware.heap,
            **classes,
        }

    def create(self, name: str, /, *arguments: Any, **keywords: Any) -> int:
        made = getattr(machine, name)(*arguments, **keywords)
        index = self._pins.setdefault(made, len(self._objects)) if name == "Pin" else len(self._objects)
        if index == len(self._objects):
            self._objects.append(made)
        return index

    def watch(self, index: int, trigger: int) -> None:
        self._objects[index].irq(lambda _: self._edges.append(index), trigger)

    def edges(self) -> list[int]:
        return [self._edges.pop(0) for _ in range(len(self._edges))]

    def rewire(self, settings: str) -> None:
        self._simulator.profile()._rewire(ast.literal_eval(settings))

    def catch_up(self) -> None:
        """The reply says that all before it is done, so that the panel sees the whole of a sleep."""

    def frame(self, rotation: int) -> None:
        self._reporter.frame(rotation)

    def opened(self, path: str, writing: bool) -> None:
        self._reporter.opened(os.path.normpath(path), writing)

    def ended(self, error: str | None) -> None:
        if error or not self._ended:  # a timer's failure stays on the page after the last line
            self._reporter.ended(error)
        self._ended = True


def _members(kind: type) -> dict[str, int | None]:
    """A class's constants, and None for each of its methods."""
    members = {name: getattr(kind, name) for name in dir(kind) if not name.startswith("_")}
    return {name: None if callable(value) else value for name, value in members.items()}

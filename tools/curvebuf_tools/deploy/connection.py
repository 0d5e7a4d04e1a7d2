"""A board's raw REPL through mpremote, with patience for boards that are busy or still starting."""

import ast
import contextlib
import io
import secrets
import struct
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mpremote.transport import TransportError

from ..errors import UserError
from . import ports

PATIENCE = 20.0  # seconds for a board to reach its prompt
SILENCE = 120.0  # seconds for which a board at work may say nothing
WATCH = 2.0  # seconds for which a restarted application is watched for a traceback

_REPLY = "curvebuf:"  # marks our own lines among whatever a timer or a thread prints


class BoardError(UserError):
    """Code raised an exception on the board."""

    def __init__(self, traceback: str) -> None:
        self.traceback = traceback.replace("\r", "").strip()
        self.reason = self.traceback.rpartition("\n")[2]
        super().__init__(f"the board reports {self.reason}")


class Connection:
    """Stops the board's application on entry, and starts it again on exit.

    With `reset` false, the stopped application's objects stay in the board's memory.
    """

    def __init__(self, port: str, reset: bool = True) -> None:
        self.device = ports.find(port)
        self._port, self._reset = port, reset
        self._transport: Any = None

    def __enter__(self) -> "Connection":
        self._open()
        try:
            self._interrupt()
            if self._reset:
                self.reset()
        except BaseException:
            self._close()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        try:
            if self._transport and self._transport.in_raw_repl:
                with contextlib.suppress(UserError):
                    self.restart(watch=False)
        finally:
            self._close()

    def _open(self) -> None:
        self._transport = ports.open_transport(self.device)
        self._transport.serial.write_timeout = None if "rfc2217:" in self.device else PATIENCE

    def _close(self) -> None:
        if self._transport:
            with contextlib.suppress(OSError):
                self._transport.close()
            self._transport.serial.close()
            self._transport = None

    def _enter_raw_repl(self, reset: bool, seconds: float) -> bool:
        self._transport.serial.timeout = seconds
        try:
            with contextlib.redirect_stdout(io.StringIO()):  # mpremote prints what it did not expect
                self._transport.enter_raw_repl(soft_reset=reset, timeout_overall=seconds)
        except TransportError:
            return False
        # Answers to earlier attempts may still be on their way. Skip to one that cannot be old.
        token = secrets.token_hex(4).encode()
        self._transport.serial.write(b"print(end='%s')\x04" % token)
        answer = self._transport.read_until(1, token + b"\x04\x04", timeout_overall=seconds)
        self._transport.serial.timeout = SILENCE
        return answer.endswith(token + b"\x04\x04")

    def _interrupt(self) -> None:
        """Reach the prompt. The board may be booting, catch Ctrl-C, or drop off the bus and return."""
        deadline, seconds = time.monotonic() + PATIENCE, PATIENCE / 40
        while time.monotonic() < deadline:
            try:
                if not self._transport:
                    self.device = ports.find(self._port)
                    self._open()
                self._transport.serial.write(b"\r\x03\x03")
                if self._enter_raw_repl(False, seconds):
                    return
                seconds = min(seconds * 1.5, PATIENCE / 4)
            except (OSError, UserError):
                self._close()
                time.sleep(PATIENCE / 40)
        raise UserError(
            f"no MicroPython prompt on {self.device}: reset the board and try again, or {ports.FLASH_IT}"
        )

    def reset(self) -> None:
        """Empty the board's memory without running main.py."""
        with contextlib.suppress(OSError):
            if self._enter_raw_repl(True, PATIENCE / 2):
                return
        self._interrupt()  # boot.py never ends, or the reset took the port away

    @contextlib.contextmanager
    def _link(self) -> Iterator[None]:
        try:
            yield
        except (OSError, TransportError, struct.error):  # the last is mpremote reading a short answer
            raise UserError(
                f"the board on {self.device} stopped answering: check its cable and run the command again"
            ) from None

    def lines(self, code: str, patient: bool = False) -> Iterator[str]:
        """Run `code`, and yield each line that it prints. If `patient`, it may be silent for any time."""
        with self._link():
            with contextlib.redirect_stdout(io.StringIO()):
                self._transport.exec_raw_no_follow(code)
            line = bytearray()
            while (byte := self._transport.serial.read(1)) != b"\x04":
                if byte == b"\n":
                    yield line.decode(errors="replace").rstrip("\r")
                    line.clear()
                elif byte or patient:
                    line += byte
                else:
                    raise TransportError("silence")
            error = self._transport.read_until(1, b"\x04", timeout=SILENCE)
            if not error.endswith(b"\x04"):
                raise TransportError("silence")
        if line:
            yield line.decode(errors="replace")
        if error[:-1]:
            raise BoardError(error[:-1].decode(errors="replace"))

    def replies(self, code: str) -> Iterator[Any]:
        """Run `code`, and yield each value that it passes to `reply`."""
        for line in self.lines(code):
            _, marked, value = line.partition(_REPLY)
            if marked:
                try:
                    yield ast.literal_eval(value)
                except (SyntaxError, ValueError):
                    raise UserError(
                        f"the answer from {self.device} was garbled: check its cable and try again"
                    ) from None

    def load(self, name: str) -> None:
        """Run on_board/NAME.py in a namespace of its own, where `call` finds its functions."""
        tree = ast.parse((Path(__file__).with_name("on_board") / f"{name}.py").read_text("utf-8"))
        for node in ast.walk(tree):  # less to send, and to hold in a heap that may be nearly full
            if isinstance(node, (ast.Module, ast.FunctionDef)) and ast.get_docstring(node):
                del node.body[0]
        reply = f"lambda value: print({_REPLY!r} + repr(value))"
        given = f"{{'reply': {reply}, 'program': globals()}}"
        list(self.lines(f"_curvebuf = {given}\nexec({ast.unparse(tree)!r}, _curvebuf)"))

    def call(self, function: str, *arguments: object) -> list[Any]:
        """The replies of a loaded function."""
        return list(self.replies(f"_curvebuf[{function!r}](*{arguments!r})"))

    def restart(self, watch: bool = True) -> str | None:
        """Start main.py afresh. With `watch`, return its traceback if it fails at once."""
        with self._link():
            self._transport.serial.timeout = WATCH / 10
            self._transport.serial.write(b"\x03")  # in case that we were stopped in mid-command
            self._transport.exit_raw_repl()
            self._transport.read_until(1, b">>> ", timeout_overall=PATIENCE / 4)
            self._transport.serial.write(b"\x04")
        output = b""
        with contextlib.suppress(OSError):  # an application may take the port away
            self._transport.read_until(1, b"soft reboot", timeout_overall=PATIENCE / 4)
            deadline = time.monotonic() + WATCH
            while watch and time.monotonic() < deadline and not output.endswith(b"\n>>> "):
                output += self._transport.serial.read(1)
        text = output.decode(errors="replace").replace("\r", "")
        if not text.endswith("\n>>> ") or "Traceback (most" not in text:
            return None
        return text[text.rindex("Traceback (most") :].rpartition("\nMicroPython ")[0]

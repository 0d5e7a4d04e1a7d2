"""MicroPython's raw REPL on a serial port. Every wait has a limit, whatever else the board is printing.

mpremote's own reading waits for silence, which never comes while a timer or a thread prints.
"""

import re
import secrets
import time
from typing import Any

_POLL = 0.05  # seconds that one read may take
_KEPT = 1 << 16  # bytes of unwanted output
_BANNER = rb"raw REPL; CTRL-B to exit\r\n"
# The answer to a request for raw-paste mode: a window of two bytes, a refusal, or on old firmware the banner.
_PASTE = rb"R\x01.*?(.[\x00-\x08])|R\x00|" + _BANNER


class Timeout(Exception):
    """The board did not say what was expected. `chatter` is the last line that it printed instead."""

    def __init__(self, heard: bytes = b"") -> None:
        lines = re.findall(rb"[ -~]{2,}(?=\r?\n)", heard)
        self.chatter = lines[-1].decode()[:60] if len(lines) > 2 else ""


class Repl:
    def __init__(self, serial: Any) -> None:
        self._serial = serial
        self._heard = bytearray()
        serial.timeout = _POLL

    def write(self, data: bytes) -> None:
        self._serial.write(data)

    def read(self) -> bytes:
        """What has arrived, after a short wait if nothing has."""
        if not self._heard:
            self._listen()
        data, self._heard = bytes(self._heard), bytearray()
        return data

    def _listen(self) -> None:
        self._heard += self._serial.read(1)
        limit = len(self._heard) + 4096
        while len(self._heard) < limit and (count := self._serial.in_waiting):
            self._heard += self._serial.read(count)

    def expect(self, pattern: bytes, seconds: float) -> "re.Match[bytes]":
        """Read as far as the end of a regular expression. The match's `string` has what came before."""
        deadline = time.monotonic() + seconds
        while not (found := re.search(pattern, bytes(self._heard), re.DOTALL)):
            if time.monotonic() > deadline:
                raise Timeout(self.read())
            del self._heard[:-_KEPT]
            self._listen()
        del self._heard[: found.end()]
        return found

    def enter(self, seconds: float) -> None:
        """Stop the program, and reach the raw prompt."""
        self.write(b"\r\x03\x03\r\x01")
        self.expect(_BANNER, seconds)
        # Answers to earlier attempts may still be on their way. Skip to one that cannot be old.
        token = secrets.token_hex(4).encode()
        self.write(b"print('%s'.upper())\x04" % (b"x" + token))
        self.expect(b"X%s.*?\x04.*?\x04" % token.upper(), seconds)

    def soft_reset(self, seconds: float) -> None:
        """From the raw prompt this runs boot.py, but not main.py."""
        self.write(b"\x04")
        self.expect(rb"soft reboot.*?" + _BANNER, seconds)

    def send(self, code: bytes, seconds: float) -> None:
        """Start `code`. Its output follows, then its traceback, each ended by Ctrl-D."""
        self.write(b"\x05A\x01")
        offer = self.expect(_PASTE, seconds)[1]
        if not offer:
            for start in range(0, len(code), 256):
                self.write(code[start : start + 256])
                time.sleep(0.01)
            self.write(b"\x04")
            self.expect(b"OK", seconds)
            return
        window = int.from_bytes(offer, "little")
        for start in range(0, len(code), window):
            if start and self.expect(b"[\x01\x04]", seconds)[0] == b"\x04":  # it has given up
                self.write(b"\x04")
                return
            self.write(code[start : start + window])
        self.write(b"\x04")
        self.expect(b"\x04", seconds)

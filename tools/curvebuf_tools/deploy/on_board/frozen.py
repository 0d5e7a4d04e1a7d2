"""The kernels' package in frozen firmware. firmware/manifest.py puts `UNITS` before this.

MicroPython loads machine code only from a file, so the frozen bytes are mounted as a file system.
"""
# mypy: ignore-errors
# ruff: noqa: F821

import io
import os
import sys

_FOLDER = "/.curvebuf-kernels"


class _Files:
    def __init__(self, units: dict) -> None:
        self.units = units

    def mount(self, *_: object) -> None:
        pass

    umount = chdir = mount

    def getcwd(self) -> str:
        return "/"

    def ilistdir(self, _: str) -> object:
        return iter([(name, 0x8000, 0, len(code)) for name, code in self.units.items()])

    def stat(self, path: str) -> tuple:
        kind, size = (0x4000, 0) if path == "/" else (0x8000, len(self._code(path)))
        return kind, 0, 0, 0, 0, 0, size, 0, 0, 0

    def open(self, path: str, _: str) -> object:
        return io.BytesIO(self._code(path))  # which reads the bytes where they lie, in flash

    def _code(self, path: str) -> bytes:
        if path[1:] not in self.units:
            raise OSError(2)
        return self.units[path[1:]]


def _choose(sources: str) -> str:
    abi = getattr(sys.implementation, "_mpy", 0)
    chip = abi >> 10 & 15
    units = UNITS.get("armv6m" if 4 <= chip <= 8 else {2: "x64", 10: "xtensawin", 11: "rv32imc"}.get(chip))
    try:
        import vfs
    except ImportError:
        vfs = os
    if not units or abi & 0x3FF != 0x306:
        reason = "this firmware loads none of the machine code that was frozen into it"
    elif not hasattr(vfs, "mount"):
        reason = "this firmware has no file systems, from which to load machine code"
    else:
        try:
            vfs.mount(_Files(units), _FOLDER)
        except OSError:  # the package has been imported before
            pass
        return _FOLDER
    print("curvebuf is drawing slowly, from bytecode:", reason, file=sys.stderr)
    return sources


__path__ = _choose(__path__)

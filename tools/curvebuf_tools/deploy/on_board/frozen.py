"""The kernels' package in frozen firmware. firmware/manifest.py puts `UNITS` and mounted.py before this.

MicroPython loads machine code only from a file, so the frozen bytes are mounted as a file system.
"""
# mypy: ignore-errors
# ruff: noqa: F821

import io
import sys


def _choose(sources: str) -> str:
    abi = getattr(sys.implementation, "_mpy", 0)
    chip = abi >> 10 & 15
    units = UNITS.get("armv6m" if 4 <= chip <= 8 else {2: "x64", 10: "xtensawin", 11: "rv32imc"}.get(chip))
    reason = "this firmware loads none of the machine code that was frozen into it"
    if units and abi & 0x3FF == 0x306:
        try:  # BytesIO reads the bytes where they lie, in flash
            return _Files(units.keys, lambda path: io.BytesIO(units[path])).attach("/.curvebuf-kernels")
        except ImportError:
            reason = "this firmware has no file systems, from which to load machine code"
    print("curvebuf is drawing slowly, from bytecode:", reason, file=sys.stderr)
    return sources


__path__ = _choose(__path__)

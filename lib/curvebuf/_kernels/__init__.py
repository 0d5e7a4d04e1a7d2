"""The kernels: plain Python in the subset of docs/kernels.md, compiled to machine code for boards.

Under MicroPython, this points the package at the machine code. An installation has no need of it.
"""

import sys


def _choose(sources: str) -> str:
    import os

    abi = getattr(sys.implementation, "_mpy", 0)
    chip = abi >> 10 & 15
    arch = "armv6m" if 4 <= chip <= 8 else {2: "x64", 10: "xtensawin", 11: "rv32imc"}.get(chip)
    if not arch:
        reason = "this firmware loads no machine code that curvebuf has"
    elif abi & 0x3FF != 0x306:
        reason = "its machine code needs the .mpy version 6.3 of MicroPython 1.23 to 1.29"
    else:
        built = sources[: -len("_kernels")] + "_native/" + arch
        try:
            os.stat(built)
            return built
        except OSError:
            reason = built + " is missing"
    try:
        if len(os.listdir(sources)) == 1:
            raise ImportError(reason + ": install curvebuf's package-bytecode.json")
    except OSError:  # the sources are frozen
        pass
    print("curvebuf is drawing slowly, from bytecode:", reason, file=sys.stderr)
    return sources


if sys.implementation.name == "micropython":
    __path__ = _choose(__path__)  # type: ignore[arg-type,assignment]
del _choose

"""Reports what the firmware is, and what it can run."""
# mypy: ignore-errors
# ruff: noqa: F821

import os
import sys

HEAP_STEP = 64 * 1024


def works(code: str) -> bool:
    try:
        exec(code, {})
        return True
    except Exception:
        return False


def executable_bytes() -> "int | None":
    """The room for machine code, on chips that cannot run it from the heap."""
    try:
        import esp32

        code, data = esp32.idf_heap_info(esp32.HEAP_EXEC), esp32.idf_heap_info(esp32.HEAP_DATA)
    except (ImportError, AttributeError):
        return None
    chip = getattr(sys.implementation, "_machine", "?").split()[-1].replace("-", "").upper()
    if chip[:7] in ("ESP32C2", "ESP32C5", "ESP32C6", "ESP32H2", "ESP32P4"):
        return None  # all of their RAM is executable, so MicroPython leaves the code in its heap
    # A region is (size, free, ...). Those in both lists are what the heap grows into, once it has used
    # up those that hold only data. Its first step doubles it, and a display's buffer takes that step.
    sizes = [region[0] for region in code]
    shared = sum(region[1] for region in data if region[0] in sizes)
    only_data = max([region[1] for region in data if region[0] not in sizes] + [0])
    taken = 0 if only_data >= HEAP_STEP else min(shared, HEAP_STEP)
    return sum(region[1] for region in code) - taken


def frozen() -> bool:
    """Whether the firmware has curvebuf built in."""
    path = sys.path[:]
    loaded = sys.modules.pop("curvebuf", None)
    sys.path[:] = [".frozen"]
    try:
        return works("import curvebuf")
    finally:
        sys.path[:] = path
        if loaded:
            sys.modules["curvebuf"] = loaded


def describe() -> None:
    about = sys.implementation
    reply(
        {
            "name": about.name,
            "version": about.version[:3],
            "machine": getattr(about, "_machine", sys.platform),
            "platform": sys.platform,
            "mpy": getattr(about, "_mpy", 0),
            "viper": works("@micropython.viper\ndef f(): pass"),
            "executable": executable_bytes(),
            "frozen": frozen(),
            "path": sys.path,
            "home": os.getcwd() if works("import os; os.getcwd()") else None,
        }
    )

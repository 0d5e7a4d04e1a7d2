"""Reports what the firmware is, and what it can run."""
# mypy: ignore-errors
# ruff: noqa: F821

import os
import sys


def works(code: str) -> bool:
    try:
        exec(code, {})
        return True
    except Exception:
        return False


def executable_bytes() -> "int | None":
    """The room for machine code, on chips that cannot run it from the heap."""
    if sys.platform == "esp8266":
        return 0  # what its firmware leaves is too little for any one kernel
    try:
        import esp32

        return sum(region[1] for region in esp32.idf_heap_info(esp32.HEAP_EXEC))
    except (ImportError, AttributeError):
        return None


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

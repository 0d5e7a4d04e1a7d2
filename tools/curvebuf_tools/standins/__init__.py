"""MicroPython's own modules for CPython, in place only between `enable()` and `disable()`.

They live in this package, so installing curvebuf hides no other `machine` or `framebuf`.
"""

import asyncio
import gc
import importlib
import sys
import time
from contextlib import ExitStack
from typing import Any

from . import aio, machine, micropython, utime
from .clock import Clock
from .hardware import PICO_HEAP, Hardware, stack

__all__ = ["Clock", "Hardware", "enable"]

_MISSING: Any = object()
_OLD_NAMES = "array asyncio binascii collections errno hashlib io json os random re struct sys".split()


def _replace(undo: ExitStack, table: dict[str, Any], name: str, value: object) -> None:
    before = table.get(name, _MISSING)
    table[name] = value
    if before is _MISSING:
        undo.callback(table.pop, name, None)
    else:
        undo.callback(table.__setitem__, name, before)


def enable(
    clock: Clock | None = None, heap: int = PICO_HEAP, replace_time: bool = False, port: str | None = None
) -> Hardware:
    """Switch the stand-ins on, until the result's `disable()` or the end of a `with` block on it.

    `framebuf`, `machine`, `micropython` and the u-names become importable. `time`, `gc`, `sys` and
    `asyncio` gain MicroPython's extra functions, and new event loops follow `clock`. With `replace_time`,
    `import time` gives MicroPython's module, so `sleep()` and `time()` follow it too, and `asyncio` has a
    single loop, as on a board. `heap` is what `gc.mem_free()` reports, and `port` selects that port's
    rules for pins.
    """
    hardware = Hardware(clock or Clock(), heap, port)
    modules = {
        "framebuf": importlib.import_module(".framebuf", __name__),
        "machine": machine,
        "micropython": micropython,
        "utime": utime,
        **{f"u{name}": importlib.import_module(name) for name in _OLD_NAMES},
        **({"time": utime} if replace_time else {}),
    }
    extras: dict[Any, dict[str, Any]] = {
        time: {name: getattr(utime, name) for name in utime.EXTRAS},
        gc: {"mem_free": lambda: heap, "mem_alloc": lambda: 0, "threshold": lambda amount=None: -1},
        sys: {"print_exception": micropython.print_exception},
        asyncio: {name: getattr(aio, name) for name in aio.EXTRAS}
        | (aio.single_loop() if replace_time else {}),
        asyncio.events: {"new_event_loop": aio.new_event_loop},
    }
    stack.append(hardware)
    hardware.undo.callback(stack.remove, hardware)
    for name, module in modules.items():
        _replace(hardware.undo, sys.modules, name, module)
    for module, values in extras.items():
        for name, value in values.items():
            _replace(hardware.undo, vars(module), name, value)
    return hardware

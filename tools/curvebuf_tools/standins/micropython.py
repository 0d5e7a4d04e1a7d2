"""The `micropython` module. Code emitters leave a function as it is, and the heap is never locked."""

import sys
import traceback
from collections.abc import Callable
from typing import Any, TextIO, TypeVar

from .hardware import current

T = TypeVar("T")


def const(value: T) -> T:
    return value


native = viper = const


def schedule(function: Callable[[Any], object], argument: object) -> None:
    function(argument)


def alloc_emergency_exception_buf(size: int) -> None:
    pass


def kbd_intr(character: int) -> None:
    pass


def opt_level(level: int | None = None) -> int | None:
    return 0 if level is None else None


def heap_lock() -> int:
    return 0


heap_unlock = heap_locked = heap_lock


def mem_info(verbose: object = False) -> None:
    print(f"GC: total: {current().heap}, used: 0, free: {current().heap}")


def print_exception(error: BaseException, file: TextIO | None = None) -> None:
    """Becomes `sys.print_exception`."""
    traceback.print_exception(error, file=file or sys.stdout)

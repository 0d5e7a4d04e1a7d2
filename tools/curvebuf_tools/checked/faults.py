"""The checks that are too long to write into each operation."""

from typing import Any, NoReturn

import numpy as np

from ..compiler.kinds import INT32


class KernelFault(BaseException):
    """Not an `Exception`, so that no handler in the library or in a fuzzer can take it for bad input."""


def fault(message: str, *details: Any) -> NoReturn:
    raise KernelFault(message.format(*details))


def as_int(value: Any) -> Any:
    if not isinstance(value, int):
        fault("{!r} is not an int", value)
    if not INT32.low <= value <= INT32.high:
        fault("{} does not fit in 32 bits", value)
    return value


def as_array(value: Any, size: int) -> Any:
    if value is not None and not isinstance(value, tuple) and memoryview(value).itemsize != size:
        fault("{} has no items of {} bytes", type(value).__name__, size)
    return value


CHECKS = {"_check_fault": fault, "_check_int": as_int, "_check_array": as_array, "_check_len": len}


def guard_primitives(subset: dict[str, Any]) -> None:
    """Put checks around the functions of subset.py."""
    plain = dict(subset)
    even = None  # the last view that was found to start at an even address

    def halfwords(data: Any, index: int, count: int) -> None:
        nonlocal even
        if count < 0 or (count and not 0 <= index <= (len(data) >> 1) - count):
            fault("{} halfwords from {} are outside a buffer of {} bytes", count, index, len(data))
        if type(data) is memoryview and data is not even:
            if np.frombuffer(data, np.uint8).ctypes.data & 1:
                fault("halfwords at an odd address")
            even = data

    def load16(data: Any, index: int) -> Any:
        halfwords(data, index, 1)
        return plain["load16"](data, index)

    def store16(data: Any, index: int, value: int) -> None:
        halfwords(data, index, 1)
        plain["store16"](data, index, value)

    def fill16(data: Any, index: int, count: int, value: int) -> None:
        halfwords(data, index, count)
        plain["fill16"](data, index, count, value)

    def fill8(data: Any, index: int, count: int, value: int) -> None:
        if count < 0 or (count and not 0 <= index <= len(data) - count):
            fault("{} bytes from {} are outside a buffer of {}", count, index, len(data))
        if not 0 <= value <= 255:
            fault("cannot store {} in a byte", value)
        plain["fill8"](data, index, count, value)

    def view(items: Any, start: int) -> Any:
        if not 0 <= start <= len(items):
            fault("a view from {} is outside a buffer of {}", start, len(items))
        return plain["view"](items, start)

    def mul_shift(a: int, b: int, shift: int) -> Any:
        if not 0 <= shift < 64:
            fault("shift by {}", shift)
        return as_int(plain["mul_shift"](a, b, shift))

    def mul_div(a: int, b: int, divisor: int) -> Any:
        if divisor <= 0:
            fault("division by {}", divisor)
        return as_int(plain["mul_div"](a, b, divisor))

    subset.update({f.__name__: f for f in (load16, store16, fill16, fill8, view, mul_shift, mul_div)})
    subset["_Records"].__len__ = lambda self: len(self.made)

"""Packs a unit as a native .mpy file, of version 6.3."""

from typing import Any

from . import toolchain
from .source import Source
from .toolchain import Image, Target

_VIPER = 2
_HAS_RELOCATIONS, _HAS_DATA = 0x10, 0x20
_DESTINATIONS = {toolchain.CODE: 0, toolchain.DATA: 2, toolchain.NAMES: 6, toolchain.OBJECTS: 7}
_FIRST_ENTRY = 9
_END = b"\xff"


def _number(value: int) -> bytes:
    """Seven bits to a byte, the highest first, with the top bit set in all but the last."""
    digits = [value & 127]
    while value := value >> 7:
        digits.append(value & 127 | 128)
    return bytes(reversed(digits))


def _constant(value: Any) -> bytes:
    if value is None or isinstance(value, bool):
        return bytes([{None: 1, False: 2, True: 3}[value]])
    if isinstance(value, tuple):
        return b"\x0a" + _number(len(value)) + b"".join(map(_constant, value))
    if isinstance(value, str | bytes):
        kind, data = (b"\x05", value.encode()) if isinstance(value, str) else (b"\x06", value)
        return kind + _number(len(data)) + data + b"\0"
    text = repr(value).encode()
    return (b"\x07" if isinstance(value, int) else b"\x08") + _number(len(text)) + text


def _relocations(image: Image) -> bytes:
    """Each is a destination, doubled; plus 1 and a place, unless its word follows the last one's."""
    packed, following = b"", None
    for section, index, region in image.relocations:
        destination = _DESTINATIONS.get(region, _FIRST_ENTRY + region - toolchain.FIRMWARE)
        if (section, index) == following:
            packed += bytes([destination << 1])
        else:
            packed += bytes([destination << 1 | 1]) + _number(index << 1 | section)
        following = section, index + 1
    return packed + _END


def pack(target: Target, source: Source, image: Image) -> bytes:
    names = [name.encode() for name in source.names]
    return b"".join(
        [
            bytes([ord("M"), 6, target.number << 2 | 3, 31]),
            _number(len(names)),
            _number(len(source.objects)),
            *(_number(len(name) << 1) + name + b"\0" for name in names),
            *map(_constant, source.objects),
            _number(len(image.code) << 3 | _VIPER),
            image.code,
            _number(_HAS_RELOCATIONS | _HAS_DATA),
            _number(len(image.data)),
            image.data,
            _relocations(image),
        ]
    )

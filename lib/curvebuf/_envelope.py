"""The envelope of a .cbd, .cbf or .cbi file: magic number, version, length and checksum."""

import struct
from io import BytesIO

from ._heap import Tidy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

try:
    from binascii import crc32
except ImportError:
    from ._crc import crc32  # type: ignore[assignment]

SIZE = 13
_serial = 0


def damaged(name: "Any", *found: "Any") -> Exception:
    from ._faults import file_fault

    return file_fault(name, *found)


def unwrap(source: "Any", magic: bytes, kind: str) -> "tuple[Any, str, int]":
    """Check a path's file, or bytes. Gives the open file, its name for messages, and its size."""
    file: Any
    if isinstance(source, (bytes, bytearray, memoryview)):
        file, name = BytesIO(source), "the data"  # This makes no copy of a bytes object.
    elif isinstance(source, str) or hasattr(source, "__fspath__"):
        name = str(source)
        with Tidy():  # so that each file takes the room that the last one's buffers left
            file = open(name, "rb")
    else:
        raise damaged(None)
    try:
        head = file.read(SIZE)
        size = file.seek(0, 2)
        found, version, length, expected = struct.unpack_from("<4sBII", head + bytes(SIZE))
        if found != magic or version != 1 or size != SIZE + length:
            raise damaged(name, head, magic, kind, size < SIZE + length)
        file.seek(SIZE)
        checksum, block = crc32(file.read(3), 0), bytearray(512)  # Whole words are read in half the time.
        while count := file.readinto(block):
            checksum = crc32(block if count == 512 else block[:count], checksum)
        if checksum != expected:
            raise damaged(name)
        file.seek(SIZE)
    except BaseException:
        file.close()
        raise
    return file, name, size


def serial() -> int:
    """A number that stands for a loaded file in commands. No other file gets it."""
    global _serial
    _serial += 1
    return _serial


def spare_buffer(size: int) -> "bytearray | None":
    """A buffer for a cache, if the heap has room."""
    try:
        return bytearray(size)
    except MemoryError:
        return None

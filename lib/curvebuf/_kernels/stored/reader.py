"""Reads a file through a window. No byte comes from anywhere else, so no offset in it can do harm."""

from ..._envelope import damaged
from ..subset import U8, Object, Record, inline, new, noinline

WINDOW = 384


class Reader(Record):
    at: int = 0  # the next byte's place in the file
    base: int = 0  # that of the window
    filled: int = 0
    data: U8 = None
    size: int = 0
    window: Object = None
    file: Object = None  # None if the window holds it all
    name: Object = None


def open_reader(whole: Object, file: Object, name: str, size: int) -> Object:
    """A reader of the bytes `whole`, or else of the file. It stands after the envelope."""
    handle = new(Reader)
    reader: Reader = handle
    if whole is None:
        reader.window, reader.file = bytearray(WINDOW), file
    else:
        reader.window, reader.filled = whole, len(whole)
    reader.data = reader.window
    reader.name, reader.size, reader.at = name, size, 13
    return handle


@noinline
def refuse(reader: Reader) -> None:
    raise damaged(reader.name)


@noinline
def require(reader: Reader, condition: bool) -> None:
    if not condition:
        refuse(reader)


@noinline
def _refill(reader: Reader) -> None:
    require(reader, reader.file is not None and reader.at < reader.size)
    reader.base, reader.filled = reader.at, 0
    reader.file.seek(reader.at)
    reader.filled = reader.file.readinto(reader.window)
    require(reader, reader.filled > 0)


@inline
def next_byte(reader: Reader) -> int:
    index = reader.at - reader.base
    if not 0 <= index < reader.filled:
        _refill(reader)
        index = 0
    reader.at += 1
    return reader.data[index]


@noinline
def read_byte(reader: Reader) -> int:
    return next_byte(reader)


def read_u16(reader: Reader) -> int:
    low = read_byte(reader)
    return low | read_byte(reader) << 8


def read_i16(reader: Reader) -> int:
    return (read_u16(reader) ^ 0x8000) - 0x8000


def read_u32(reader: Reader) -> int:
    """A count, an offset or a code. Each is under 2**27, so eight times it fits."""
    low, high = read_u16(reader), read_u16(reader)
    require(reader, high < 1 << 11)
    return low | high << 16

"""Unpacks a file's outline into a stream for the rasteriser, in 16.16 grid units."""

from array import array

from .._viper import const, micropython, ptr8, ptr32
from .envelope import damaged

_MOVE = const(0)  # A file's verbs are numbered as a stream's are.
_QUAD = const(2)
_MIRRORED = const(0x40)
_KEPT = const(1024)  # A longer stream is garbage after use, so that one big shape holds no heap for ever.

_stream = array("i")


@micropython.viper
def _decode(data: ptr8, at: int, stream: ptr32, end: int, room: int) -> int:
    """Unpack data[at:end]. Returns how many ints that takes, or -1 if it is damaged. Writes at most `room`.

    A step has at most 21 bits and each coordinate is checked to be within +-32767, so shifting it by 16 fits.
    The two axes take turns in `here` and `step`, which hold one's coordinate and last step.
    """
    count = 0
    here = 0
    step = 0
    other = 0
    other_step = 0
    while at < end:
        present = data[at]
        at += 1
        verb = present & 3
        mirrored = 0
        if verb == _QUAD and present & _MIRRORED:
            present ^= _MIRRORED
            mirrored = 2
        numbers = verb * 2
        if verb == _MOVE:
            numbers = 2
        elif count == 0:
            return -1
        present >>= 2
        if present >> numbers or (mirrored and present & 3):
            return -1
        fits = count + numbers < room
        if fits:
            stream[count] = verb
        count += 1
        while numbers:
            if present & 1:
                step = 0
                shift = 0
                digit = 128
                while digit & 128:
                    if at == end or shift == 21:
                        return -1
                    digit = data[at]
                    at += 1
                    step |= (digit & 127) << shift
                    shift += 7
                step = (step >> 1) ^ (0 - (step & 1))
            elif mirrored:
                mirrored -= 1
            else:
                step = 0
            moved = here + step
            if (moved + 32767) >> 16 or moved == 32768:
                return -1
            if fits:
                stream[count] = moved << 16
            count += 1
            here = other
            other = moved
            moved = step
            step = other_step
            other_step = moved
            present >>= 1
            numbers -= 1
    return count


def check(data: bytes, start: int, end: int, name: str) -> None:
    if end > len(data) or _decode(data, start, _stream, end, 0) < 0:
        raise damaged(name)


@micropython.native
def unpack(data: "bytes | bytearray", start: int, end: int, name: str) -> "tuple[array[int], int]":
    """The stream, which the next call overwrites, and its length."""
    global _stream
    stream = _stream
    count = _decode(data, start, stream, end, len(stream)) if end <= len(data) else -1
    if count < 0:
        raise damaged(name)
    if count > len(stream):
        stream = array("i", range((count + 127) & -128))
        if count <= _KEPT:
            _stream = stream
        _decode(data, start, stream, end, count)
    return stream, count

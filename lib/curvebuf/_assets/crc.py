"""CRC-32, for firmware whose binascii has none."""

from .._viper import micropython, ptr8


@micropython.viper
def _step(data: ptr8, length: int, state: ptr8) -> int:
    """Divide by the polynomial EDB88320, a bit at a time, in two 16-bit halves that fit any word."""
    low = state[0] | state[1] << 8
    high = state[2] | state[3] << 8
    at = 0
    while at < length * 8:
        if at & 7 == 0:
            low ^= data[at >> 3]
        odd = low & 1
        low = low >> 1 | (high & 1) << 15
        high >>= 1
        if odd:
            low ^= 0x8320
            high ^= 0xEDB8
        at += 1
    state[0] = low & 255
    state[1] = low >> 8
    state[2] = high & 255
    state[3] = high >> 8
    return 0


def crc32(data: bytes, value: int = 0) -> int:
    state = bytearray((value ^ 0xFFFFFFFF).to_bytes(4, "little"))
    _step(data, len(data), state)
    return int.from_bytes(state, "little") ^ 0xFFFFFFFF

"""The unit that divides by CRC-32's polynomial, EDB88320, in two halves of 16 bits."""

from .subset import U8

__all__ = ["divide"]


def divide(data: U8, length: int, high: int, low: int) -> tuple[int, int]:
    for at in range(length):
        low ^= data[at]
        for _ in range(8):
            odd = low & 1
            low = low >> 1 | (high & 1) << 15
            high >>= 1
            if odd:
                low ^= 0x8320
                high ^= 0xEDB8
    return high, low

"""CRC-32, for firmware whose binascii has none. It works in halves, which stay small ints."""

from array import array


def _remainder(value: int) -> int:
    for _ in range(8):
        value = value >> 1 ^ (0xEDB88320 if value & 1 else 0)
    return value


def crc32(data: bytes, value: int = 0) -> int:
    high, low = ~value >> 16 & 0xFFFF, ~value & 0xFFFF
    for byte in data:
        index = low & 255 ^ byte
        high, low = high >> 8 ^ _HIGH[index], (low >> 8 | (high & 255) << 8) ^ _LOW[index]
    return (high << 16 | low) ^ 0xFFFFFFFF


_HIGH = array("H", (_remainder(byte) >> 16 for byte in range(256)))
_LOW = array("H", (_remainder(byte) & 0xFFFF for byte in range(256)))

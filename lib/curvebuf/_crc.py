"""CRC-32, for firmware whose binascii has none."""

from ._kernels.crc import divide


def crc32(data: bytes, value: int = 0) -> int:
    high, low = divide(data, len(data), ~value >> 16 & 0xFFFF, ~value & 0xFFFF)
    return (high << 16 | low) ^ 0xFFFFFFFF

"""Entries of any length, found by two keys, in one buffer that grows to a limit.

A full cache keeps what it has, so a screen with too many glyphs still finds most of them. It starts afresh
once it has refused so often that what it holds may no longer be what is drawn.
"""

from ..._envelope import spare_buffer
from ..subset import U8, Record, fill8, load16, store16, u8

CHAINS = 32
HEAD = 10  # bytes before an entry: where the next in its chain is, and its keys
PATIENCE = 200
FIRST_SIZE = 8192  # and it grows in few steps, since each leaves a hole in the heap


class Cache(Record):
    """Places count halfwords."""

    data: U8 = None
    size: int = 0
    limit: int = 0
    used: int = 0
    refusals: int = 0

    def __init__(self) -> None:
        self.chains = u8(2 * CHAINS)


def _load32(data: U8, at: int) -> int:
    return load16(data, at) | load16(data, at + 1) << 16


def find(cache: Cache, key: int, other: int) -> int:
    """An entry's place, or 0. Keys are not negative."""
    at = load16(cache.chains, (key + other) & CHAINS - 1)
    while at and not (_load32(cache.data, at - 4) == key and _load32(cache.data, at - 2) == other):
        at = load16(cache.data, at - 5)
    return at


def make_room(cache: Cache, length: int) -> int:
    """The place for a new entry, cleared, or 0. It is found only after `keep`."""
    if 4 * (HEAD + length) > cache.limit:
        return 0
    if cache.used + HEAD + length > cache.limit:
        cache.refusals += 1
        if cache.refusals < PATIENCE:
            return 0
        cache.used = cache.refusals = 0
        fill8(cache.chains, 0, 2 * CHAINS, 0)
    end = cache.used + HEAD + length
    if end > cache.size:
        size = min(max(end + 1, 4 * cache.size, FIRST_SIZE), cache.limit)  # `keep` pads to a halfword
        buffer = spare_buffer(size)
        if buffer is None:
            cache.limit = max(cache.size, size >> 2 << 1)
            return 0
        data: U8 = buffer
        for at in range(cache.used):
            data[at] = cache.data[at]
        cache.data, cache.size = data, size
    fill8(cache.data, cache.used, HEAD + length, 0)
    return (cache.used + HEAD) >> 1


def keep(cache: Cache, key: int, other: int, length: int) -> None:
    data, at = cache.data, (cache.used + HEAD) >> 1
    chain = (key + other) & CHAINS - 1
    store16(data, at - 5, load16(cache.chains, chain))
    store16(data, at - 4, key)
    store16(data, at - 3, key >> 16)
    store16(data, at - 2, other)
    store16(data, at - 1, other >> 16)
    store16(cache.chains, chain, at)
    cache.used += (HEAD + length + 1) & -2

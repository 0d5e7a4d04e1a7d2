"""A dict of bytearrays with a budget of heap."""

from .._viper import const, micropython

_OVERHEAD = const(
    48
)  # a bytearray's own block, the unused end of its data, and its slots in the dict and list


class Cache:
    """Entries leave in a scattered order.

    That takes no bookkeeping on a hit, and a screen that needs a little more than the budget still finds most
    of its glyphs, where dropping the oldest would find none.
    """

    def __init__(self, budget: int) -> None:
        self.largest = budget >> 2
        self.entries: dict[int, bytearray] = {}
        self._keys: list[int] = []
        self._budget = self._free = budget
        self._seed = 0

    def clear(self) -> None:
        self.entries.clear()
        self._keys.clear()
        self._free = self._budget

    @micropython.native
    def add(self, key: int, entry: bytearray) -> None:
        cost = _OVERHEAD + len(entry)
        if len(entry) > self.largest or cost > self._budget:
            return
        keys = self._keys
        while cost > self._free:
            self._seed = (self._seed * 75 + 74) % 65537
            self._free += _OVERHEAD + len(self.entries.pop(keys.pop(self._seed % len(keys))))
        self.entries[key] = entry
        keys.append(key)
        self._free -= cost

"""A dict with a budget of heap."""

from .._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_OVERHEAD = const(80)  # an entry's tuple, the object that holds its bytes, and its slots in the dict and list


class Cache:
    """Each entry is a tuple that ends with its bytes.

    Entries leave in a scattered order. That takes no bookkeeping on a hit, and a screen that needs a little
    more than the budget still finds most of its glyphs, where dropping the oldest would find none.
    """

    def __init__(self, budget: int) -> None:
        self.budget = budget
        self.entries: dict[int, Any] = {}
        self._keys: list[int] = []
        self._used = self._seed = 0

    def clear(self) -> None:
        self.entries.clear()
        self._keys.clear()
        self._used = 0

    def add(self, key: int, entry: "tuple[Any, ...]") -> None:
        cost = _OVERHEAD + len(entry[-1])
        if cost > self.budget:
            return
        keys = self._keys
        while self._used + cost > self.budget:
            self._seed = (self._seed * 75 + 74) % 65537
            self._used -= _OVERHEAD + len(self.entries.pop(keys.pop(self._seed % len(keys)))[-1])
        self.entries[key] = entry
        keys.append(key)
        self._used += cost

"""What every controller model has."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .glass import Glass

Pixels = NDArray[np.uint8]


def noise(*shape: int) -> Pixels:
    """RAM as it is at power-up."""
    return np.random.default_rng(0).integers(0, 256, shape, dtype=np.uint8)


def grey(levels: NDArray[np.generic]) -> Pixels:
    return np.repeat(levels.astype(np.uint8)[:, :, None], 3, axis=2)


class Controller(ABC):
    """`now` gives the time in milliseconds. Without it, rules about timing are not applied."""

    brightness = 1.0

    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        self.chip = chip
        self.glass = glass
        self.faults: list[str] = []
        self._now = now
        self._ready_at = 0.0

    @abstractmethod
    def reset(self) -> None:
        """Put the registers as the reset pin does. RAM stays."""

    @abstractmethod
    def write(self, dc: int, data: bytes) -> None:
        """Take bytes that arrive with the data/command line at `dc`."""

    @abstractmethod
    def pixels(self) -> Pixels:
        """The upright glass, as rows of (red, green, blue)."""

    @property
    def busy(self) -> bool:
        return self._now is not None and self._now() < self._ready_at

    def fault(self, text: str) -> None:
        if text not in self.faults:
            self.faults.append(text)

    def _occupy(self, ms: float) -> None:
        if self._now:
            self._ready_at = self._now() + ms

    def _dark(self) -> Pixels:
        return np.zeros((self.glass.height, self.glass.width, 3), np.uint8)

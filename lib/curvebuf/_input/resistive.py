"""XPT2046: resistive touch panels, on SPI."""

from .._boards import make_bus
from .._compat import const
from ..drivers._bus import output, pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LIGHTEST = const(400)  # Z1 + 4095 - Z2 of a touch

# A command's 12-bit answer overlaps the next command. The pressures Z1 and Z2 come before and after four
# each of X and Y, whose first only lets the panel settle. The last powers down, which arms PENIRQ.
_COMMANDS = b"\xb1\0\xc1\0" + b"\xd1\0" * 4 + b"\x91\0" * 4 + b"\xb1\0\xc0\0\0"


class XPT2046:
    def __init__(self, display: "Any", wiring: "dict[str, Any]") -> None:
        self._display = None if "spi" in wiring else display  # the one whose bus this borrows
        self._spi = make_bus(wiring, 2_000_000) if "spi" in wiring else display._bus.spi
        self._baudrate = wiring.get("baudrate", 2_000_000)
        self._cs = output(wiring["cs"], 1)
        self._irq = pin(wiring.get("irq"))
        if self._irq:
            self._irq.init(self._irq.IN)
        self._answers = bytearray(len(_COMMANDS))
        self._armed = False

    def ready(self) -> bool:
        """False while the display is in the middle of sending on a shared bus."""
        return not self._display or self._display._bus.cs()

    def read(self) -> "tuple[int, int] | None":
        if self._irq and self._armed and self._irq():
            return None
        self._exchange()
        self._armed = True
        answer = self._answer
        if min(answer(0) - answer(1), answer(10) - answer(11)) + 4095 < _LIGHTEST:
            return None
        x, y = self._median(3), self._median(7)
        return (x, y) if 0 < x < 4095 and 0 < y < 4095 else None  # a MISO that is stuck gives the extremes

    def _exchange(self) -> None:
        spi, display = self._spi, self._display
        try:
            if display:
                spi.init(baudrate=self._baudrate, polarity=0, phase=0)
            self._cs(0)
            spi.write_readinto(_COMMANDS, self._answers)
        finally:
            self._cs(1)
            if display:
                mode = display._settings.get("mode", 0)
                baudrate = display._settings.get("baudrate", display._BAUDRATE)
                spi.init(baudrate=baudrate, polarity=mode >> 1, phase=mode & 1)

    def _answer(self, index: int) -> int:
        return (self._answers[2 * index + 1] << 5 | self._answers[2 * index + 2] >> 3) & 4095

    def _median(self, index: int) -> int:
        a, b, c = self._answer(index), self._answer(index + 1), self._answer(index + 2)
        return a + b + c - min(a, b, c) - max(a, b, c)

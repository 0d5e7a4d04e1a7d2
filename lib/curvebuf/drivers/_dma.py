"""On an RP2040, sends one band by DMA while the next is drawn."""

import sys

from .._compat import const
from .._kernels.redraw import send_rectangle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_DATA = const(8)  # an SPI block's registers
_STATUS = const(12)
_CLEAR = const(32)
_BUSY = const(16)  # bits of its status
_RECEIVED = const(4)


def relay(display: "Any") -> "Relay | None":
    """None unless the bus is a hardware one with no MISO. On one that has, drawing might read an SD card."""
    wiring = repr(display._bus.spi)
    if "RP2040" not in sys.implementation._machine or wiring[:4] != "SPI(" or "miso=None" not in wiring:
        return None
    try:
        return Relay(display, int(wiring[4]))
    except (AttributeError, OSError):  # old firmware, or no channel is free
        return None


class Relay:
    def __init__(self, display: "Any", block: int) -> None:
        import machine
        import rp2

        self.display, self.memory = display, machine.mem32
        self.dma = dma = rp2.DMA()
        base = 0x4003C000 + 0x4000 * block
        self.data, self.status, self.clear = base + _DATA, base + _STATUS, base + _CLEAR
        dma.config(write=self.data, ctrl=dma.pack_ctrl(size=0, inc_write=False, treq_sel=16 + 2 * block))
        self.sending = False

    def send(self, left: int, top: int, right: int, bottom: int) -> None:
        """Start sending the display's `_buffer`, which must not change until the next `send` or `finish`."""
        self.finish()
        self.sending = True
        send_rectangle(self.display, left, top, right, bottom, False)
        pixels = self.display._buffer
        self.dma.config(read=pixels, count=len(pixels), trigger=True)

    def finish(self) -> None:
        """Wait for the last bit, and leave the block as `machine.SPI` expects it: with nothing received."""
        if self.sending:
            memory = self.memory
            while self.dma.active() or memory[self.status] & _BUSY:
                pass
            self.display._bus.cs(1)
            while memory[self.status] & _RECEIVED:
                memory[self.data]
            memory[self.clear] = 1
            self.sending = False

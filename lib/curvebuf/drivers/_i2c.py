"""The I2C bus of the OLEDs."""

from ._bus import Bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class I2CBus(Bus):
    """Writes are at most 128 bytes, which stays inside rp2's 50 ms timeout even at 100 kHz."""

    def __init__(self, i2c: "Any", address: int, reset: "Any") -> None:
        if not isinstance(address, int) or not 8 <= address <= 0x77:
            raise ValueError("address must be the 7-bit one: usually 0x3C, also where the module says 0x78")
        self.i2c = i2c
        self.address = address
        self.wiring = (i2c, address)
        super().__init__(reset, 1, 1, 7)

    def write(self, data: int, message: "Any") -> None:
        message[0] = data << 6
        try:
            acknowledged = self.i2c.writeto(self.address, message)
        except OSError as error:
            raise self._failure(error.args[0] if error.args else 5)
        if acknowledged is not None and acknowledged < len(message):
            raise self._failure(5)

    def _failure(self, code: int) -> OSError:
        try:
            found = self.i2c.scan()
        except OSError:
            found = []
        if self.address in found:
            advice = "a write to it failed: check for loose or long wires, or lower the baudrate"
        else:
            advice = "no answer: check its power, that SDA and SCL are not swapped, and its reset pin"
            if found:
                advice += "; or its address, since %s answered" % " ".join("0x%02X" % a for a in found)
        return OSError(code, "display at I2C address 0x%02X: %s" % (self.address, advice))

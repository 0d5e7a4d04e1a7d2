"""CST816S, FT6x36 and GT911: capacitive touch panels, on I2C. Only the first finger counts."""

import time

from .._boards import make_bus
from .._compat import const
from ..drivers._bus import output, pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ENODEV = const(19)
_POINTS = const(0x02)  # FT6x36 and CST816S: the count of fingers, then X and Y, high bytes first
_LIFTED = const(1)  # an event, in the top two bits of X
_STAY_AWAKE = const(0xFE)  # CST816S
_STATUS = const(0x814E)  # GT911: bit 7 for a new report, and the count; an id; X and Y, low bytes first


class FT6X36:
    _ADDRESSES: "tuple[int, ...]" = (0x38,)
    _STARTING = 300  # ms

    def __init__(self, display: "Any", wiring: "dict[str, Any]") -> None:
        self._i2c = make_bus(wiring, 0) if "i2c" in wiring else display._bus.i2c
        self._report = bytearray(6)
        reset = pin(wiring.get("reset"))
        if reset and reset != display._bus.reset_pin:  # that one has had its pulse
            output(reset, 0)
            time.sleep_ms(10)
            reset(1)
        time.sleep_ms(self._STARTING if reset else 0)
        addresses = (wiring["address"],) if "address" in wiring else self._ADDRESSES
        for self._address in addresses:
            try:
                self._start()
                return
            except OSError:
                pass
        if reset or not isinstance(self, CST816S):  # which dozes until it is touched or reset
            found = " ".join("0x%02X" % address for address in self._i2c.scan()) or "nothing"
            raise OSError(
                _ENODEV,
                "%s touch at I2C address 0x%02X: no answer: check its pins and power (%s answered)"
                % (wiring["driver"], addresses[0], found),
            )

    def _start(self) -> None:
        self._i2c.writeto_mem(self._address, 0, b"\0")  # the working mode

    def ready(self) -> bool:
        return True

    def read(self) -> "tuple[int, int] | None":
        report = self._report
        self._i2c.readfrom_mem_into(self._address, _POINTS, report)
        if not 0 < report[0] & 15 <= 2 or report[1] >> 6 == _LIFTED:
            return None
        return (report[1] & 15) << 8 | report[2], (report[3] & 15) << 8 | report[4]


class CST816S(FT6X36):
    _ADDRESSES = (0x15,)
    _STARTING = 60

    def _start(self) -> None:
        self._i2c.writeto_mem(self._address, _STAY_AWAKE, b"\x01")

    def read(self) -> "tuple[int, int] | None":
        try:
            return FT6X36.read(self)
        except OSError:  # it is dozing, so nothing touches it
            return None


class GT911(FT6X36):
    _ADDRESSES = (0x5D, 0x14)  # by the level of its INT pin at reset
    _STARTING = 100
    _point: "tuple[int, int] | None" = None

    def _start(self) -> None:
        """Hand the report's registers back, for the next one."""
        self._i2c.writeto_mem(self._address, _STATUS, b"\0", addrsize=16)

    def read(self) -> "tuple[int, int] | None":
        report = self._report
        self._i2c.readfrom_mem_into(self._address, _STATUS, report, addrsize=16)
        if report[0] & 0x80:
            self._start()
            self._point = (report[2] | report[3] << 8, report[4] | report[5] << 8) if report[0] & 15 else None
        return self._point

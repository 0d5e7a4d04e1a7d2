"""SH1107: 1.12" and 1.3" 1-bit OLEDs, on I2C or SPI. It is addressed as the SH1106 is, in 16 pages."""

from .sh1106 import SH1106


class SH1107(SH1106):
    _RAM = (128, 128)
    _PANELS = (("128x128", 0, 0, ""), ("64x128", 32, 0, ""))
    _LEVEL = 0.4
    _START = (
        "AE; D5 51; DC 00; 20; "  # off, clock, start line, page addressing
        "AD 8A; D9 22; DB 35; "  # the module's own panel supply, precharge, VCOMH
        "A4"  # show RAM
    )

    def _geometry(self, width: int, height: int, x: int, y: int, flipped: bool) -> str:
        """This chip scans columns where the others scan rows, so its offset brings the glass to column 0."""
        if height != 128:
            raise ValueError("panel must be 128 pixels high")
        offset = -self._column % 128
        self._column = 0
        return "A8 7F; D3 %02X; %s" % (offset, "A1; C8" if flipped else "A0; C0")

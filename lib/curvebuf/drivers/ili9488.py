"""ILI9488: 320 x 480 colour panels. On SPI it takes only three bytes a pixel."""

from .._viper import const, micropython, ptr8, ptr32
from ._tft import TFT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_AT = const(0)  # slots of Bus.walk, as in _tft
_END = const(1)
_RUN = const(2)
_PITCH = const(3)


@micropython.viper
def _widen(stage: ptr8, source: ptr8, walk: ptr32, count: int) -> int:
    """Copy the next `count` pixels of a rectangle, from RRRRRGGG GGGBBBBB to six bits in each of 3 bytes.

    Red and blue repeat their top bit as the sixth, so white stays white. Indices stay below 640 * 481.
    """
    at = walk[_AT] << 1
    end = walk[_END] << 1
    i = 0
    count *= 3
    while i < count:
        high = source[at]
        low = source[at + 1]
        stage[i] = high & 0xF8 | high >> 5 & 4
        stage[i + 1] = (high << 5 | low >> 3) & 0xFC
        stage[i + 2] = low << 3 & 0xF8 | low >> 2 & 4
        i += 3
        at += 2
        if at == end:
            end += walk[_PITCH] << 1
            at = end - (walk[_RUN] << 1)
    walk[_AT] = at >> 1
    walk[_END] = end >> 1
    return 0


class ILI9488(TFT):
    _RAM = (320, 480)
    _PANELS = (("320x480", 0, 0, True, False),)
    _UPRIGHT = 0x40
    _BAUDRATE = 24_000_000
    _PIXEL_BYTES = 3
    _START = (
        "C0 17 15; C1 41; C5 00 12 80; "  # voltages
        "B0 00; B1 A0; B4 02; B6 02 02 3B; B7 C6; F7 A9 51 2C 82; "
        "3A 66; 11; wait 120"
    )

    def _copier(self) -> "Any":
        return _widen

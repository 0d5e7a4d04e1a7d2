"""A controller model on the pins and the bus that a board profile names."""

import numpy as np
from PIL import Image

from ..boards import Board
from ..standins.clock import Clock
from ..standins.hardware import PinId, on_bus
from . import glass
from .controller import Controller
from .epaper import EPaper
from .oled import GreyOLED, PagedOLED
from .paged import LCD, ColumnOLED
from .ssd1351 import ColourOLED
from .supply import Supply
from .tft import TFT

_MODELS: dict[str, type[Controller]] = {
    "sh1106": PagedOLED,
    "sh1107": ColumnOLED,
    "ssd1306": PagedOLED,
    "ssd1309": PagedOLED,
    "ssd1327": GreyOLED,
    "ssd1351": ColourOLED,
    "ssd1680": EPaper,
    "ssd1683": EPaper,
    "st7567": LCD,
}


class Panel:
    """Takes raw bus events, from the stand-ins, an emulator or a recording.

    Without a `clock`, timing is not checked and an e-paper refresh takes no time.
    """

    def __init__(self, board: Board, clock: Clock | None = None) -> None:
        self._settings = settings = board.settings
        self._clock = clock
        self._power: dict[PinId, int] = settings.get("power", {})
        roles = ("cs", "dc", "reset", "backlight")
        self.pins: set[PinId] = {settings[role] for role in roles if role in settings} | set(self._power)
        self._levels: dict[PinId, float] = {}
        self.bytes_received = 0
        self.controller = self._fresh()
        self.supply = Supply(settings["supply"], self._supply_changed) if "supply" in settings else None

    def _supply_changed(self) -> None:
        if not self.powered:
            self.controller.reset()

    def _fresh(self) -> Controller:
        chip, clock = self._settings["driver"], self._clock
        now = (lambda: clock.us / 1000) if clock else None
        return _MODELS.get(chip, TFT)(chip, glass.described_by(self._settings), now)

    def _level(self, role: str, unwired: float, undriven: float) -> float:
        return self._levels.get(self._settings[role], undriven) if role in self._settings else unwired

    @property
    def powered(self) -> bool:
        pins_set = all(self._levels.get(gpio) == level for gpio, level in self._power.items())
        return pins_set and (not self.supply or self.supply.running)

    @property
    def _running(self) -> bool:
        return self.powered and bool(self._level("reset", 1, 1))

    def pin(self, gpio: PinId, level: float) -> None:
        """The microcontroller drives a pin to 0 or 1, or with a PWM duty between them."""
        if gpio not in self.pins or self._levels.get(gpio) == level:
            return
        before = self._levels.get(gpio)
        self._levels[gpio] = level
        if gpio in self._power and before == self._power[gpio]:
            self.controller = self._fresh()
        elif gpio == self._settings.get("reset") and (before == 0 or level == 0):
            self.controller.reset()

    def level(self, gpio: PinId) -> int | None:
        """The level that the panel holds on a pin, or None if it does not drive that one."""
        return int(self.controller.busy) if gpio == self._settings.get("busy") else None

    def hears(self, wires: dict[str, PinId]) -> bool:
        return on_bus(self._settings, wires)

    def spi(self, data: bytes, mode: int | None = None) -> None:
        """Bytes on MOSI, under the pin levels told so far."""
        if "spi" not in self._settings or self._level("cs", 0, 1) or not self._running:
            return
        self.bytes_received += len(data)
        if self._settings["driver"] == "st7789" and "cs" not in self._settings and mode in (0, 1):
            self.controller.fault("an ST7789 with no CS pin needs SPI mode 3")
        else:
            self.controller.write(int(self._level("dc", 0, 0)), bytes(data))

    def answers(self, address: int) -> bool:
        return "i2c" in self._settings and address == self._settings.get("address", 0x3C) and self._running

    def i2c(self, address: int, data: bytes) -> bool:
        """One write transaction. Returns whether the panel acknowledged it."""
        if not self.answers(address):
            return False
        self.bytes_received += len(data)
        while data:  # a control byte: bit 6 says data, and bit 7 that another follows after one byte
            control, end = data[0], 2 if data[0] & 0x80 else len(data)
            self.controller.write(control >> 6 & 1, bytes(data[1:end]))
            data = data[end:]
        return True

    @property
    def faults(self) -> list[str]:
        """The controller's rules that have been broken."""
        return self.controller.faults

    @property
    def brightness(self) -> float:
        """The backlight's duty or the OLED's contrast, from 0 to 1."""
        if self.supply:  # its LEDs begin to glow at 2.4 V
            return max(0, self.supply.backlight_mv - 2400) / 900
        lit = 1 if self._settings.get("backlight_on", 1) else 0
        return self.controller.brightness * (1 - abs(lit - self._level("backlight", lit, 1 - lit)))

    def image(self, rotation: int | None = None) -> Image.Image:
        """The glass, held so that a picture at `rotation` (by default the profile's) is upright.

        Brightness does not show in it, except that a TFT is black with the backlight off.
        """
        pixels = self.controller.pixels()
        needs_light = {"backlight", "supply"} & self._settings.keys() and not isinstance(self.controller, LCD)
        if needs_light and not self.brightness:
            pixels = pixels * 0
        if self.controller.glass.round:
            height, width, _ = pixels.shape
            y, x = np.ogrid[:height, :width]
            pixels = pixels * (np.hypot((2 * x + 1) / width - 1, (2 * y + 1) / height - 1) <= 1)[:, :, None]
        turns = int(self._settings.get("rotation", 0) if rotation is None else rotation) // 90
        return Image.fromarray(np.ascontiguousarray(np.rot90(pixels, turns)))

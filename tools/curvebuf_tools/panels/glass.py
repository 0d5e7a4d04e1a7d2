"""The pieces of glass, and how each is bonded to its controller."""

from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class Glass:
    """Upright, it shows `width` x `height` cells of RAM from (x, y), which is counted in RAM's own order.

    On an OLED, y is instead the row offset that the wiring needs.
    """

    width: int
    height: int
    ram: tuple[int, int]
    x: int = 0
    y: int = 0
    reversed_x: bool = False  # RAM's first column is on the right
    reversed_y: bool = False  # RAM's first row is at the bottom
    bgr: bool = False  # the red and blue filters are swapped
    negative: bool = False  # it shows the complement of what the controller drives
    round: bool = False
    interlaced: bool = True  # OLED rows are wired alternately from the two sides
    own_supply: bool = False  # an OLED that needs no charge pump
    stored: tuple[str, ...] = ("full", "partial")  # the waveforms that an e-paper holds


def _st7735(width: int, height: int, ram: tuple[int, int], x: int, y: int, **colour: Any) -> Glass:
    return Glass(width, height, ram, x, y, reversed_x=True, reversed_y=True, **colour)


def _st7789(width: int, height: int, x: int, y: int) -> Glass:
    return Glass(width, height, (240, 320), x, y, negative=True)


# The first of each controller is the usual one.
_CATALOGUE = {
    "st7735": {
        "128x160": _st7735(128, 160, (128, 160), 0, 0),
        "128x160-red": _st7735(128, 160, (128, 160), 0, 0, bgr=True),
        "128x160-green": _st7735(128, 160, (132, 162), 2, 1, bgr=True),
        "128x128": _st7735(128, 128, (132, 132), 2, 1, bgr=True),
        "128x128-tall": _st7735(128, 128, (128, 160), 0, 0, bgr=True),
        "80x160": _st7735(80, 160, (132, 162), 26, 1, bgr=True, negative=True),
        "80x160-old": _st7735(80, 160, (128, 160), 24, 0),
    },
    "st7789": {
        "240x320": _st7789(240, 320, 0, 0),
        "240x240": _st7789(240, 240, 0, 0),
        "135x240": _st7789(135, 240, 52, 40),
        "170x320": _st7789(170, 320, 35, 0),
        "172x320": _st7789(172, 320, 34, 0),
        "240x280": _st7789(240, 280, 0, 20),
    },
    "ili9341": {"240x320": Glass(240, 320, (240, 320), reversed_x=True, bgr=True)},
    "gc9a01": {"240x240": Glass(240, 240, (240, 240), reversed_x=True, bgr=True, negative=True, round=True)},
    "ili9342": {"320x240": Glass(320, 240, (320, 240), bgr=True, negative=True)},
    "gc9107": {"128x128": Glass(128, 128, (132, 130), 2, 1, bgr=True, negative=True)},
    "ssd1351": {
        "128x128": Glass(128, 128, (128, 128), reversed_y=True, bgr=True),
        "128x96": Glass(128, 96, (128, 128), reversed_y=True, bgr=True),
    },
    "ili9488": {"320x480": Glass(320, 480, (320, 480), reversed_x=True, bgr=True)},
    "st7796": {"320x480": Glass(320, 480, (320, 480), reversed_x=True, bgr=True)},
    "ssd1306": {
        "128x64": Glass(128, 64, (128, 64)),
        "128x32": Glass(128, 32, (128, 64), interlaced=False),
        "72x40": Glass(72, 40, (128, 64), 28),
        "64x48": Glass(64, 48, (128, 64), 32),
    },
    "ssd1309": {"128x64": Glass(128, 64, (128, 64), own_supply=True)},
    "sh1106": {"128x64": Glass(128, 64, (132, 64), 2, own_supply=True)},
    "sh1107": {"128x128": Glass(128, 128, (128, 128)), "64x128": Glass(64, 128, (128, 128), 32)},
    "st7567": {"128x64": Glass(128, 64, (132, 64))},
    "ssd1327": {"128x128": Glass(128, 128, (128, 128)), "96x96": Glass(96, 96, (128, 128), 16, 0x20)},
    "ssd1680": {
        "122x250": Glass(122, 250, (176, 296)),
        "122x250-v3": Glass(122, 250, (176, 296), stored=()),
        "128x296": Glass(128, 296, (176, 296)),
        "128x296-v2": Glass(128, 296, (176, 296), stored=("full",)),
    },
    "ssd1683": {"400x300": Glass(400, 300, (400, 300))},
}


def described_by(settings: dict[str, Any]) -> Glass:
    """The glass of a profile. Its `offset`, `bgr`, `invert` and `mirror` are taken to be right for it."""
    driver = settings["driver"]
    known = _CATALOGUE[driver]
    name = settings.get("panel", next(iter(known)))
    glass = known.get(name)
    if glass is None:
        width, height = map(int, name.split("x"))
        glass = replace(next(iter(known.values())), width=width, height=height)
    if "offset" in settings:
        x, y = settings["offset"]
        if x + glass.width > glass.ram[0] or y + glass.height > glass.ram[1]:
            glass = replace(glass, ram=max(other.ram for other in known.values()))
        # A profile's offset is an address for the upright picture, so it counts from the glass's top left.
        if glass.reversed_x:
            x = glass.ram[0] - glass.width - x
        if glass.reversed_y:
            y = glass.ram[1] - glass.height - y
        glass = replace(glass, x=x, y=y)
    if settings.get("mirror"):
        glass = replace(glass, reversed_x=not glass.reversed_x, x=glass.ram[0] - glass.width - glass.x)
    tft = not driver.startswith(("ssd", "sh", "st7567"))  # elsewhere, `invert` asks for a negative picture
    return replace(
        glass,
        bgr=settings.get("bgr", glass.bgr),
        negative=tft and settings.get("invert", glass.negative),
        round=settings.get("round", glass.round),
        own_supply=glass.own_supply or "8D 10" in settings.get("setup", "").upper(),
    )

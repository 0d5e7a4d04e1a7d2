"""Checks a board profile. docs/boards.md has the format. A board drops this module once it has run."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

DRIVERS = (
    "gc9107 gc9a01 ili9341 ili9342 ili9488 sh1106 sh1107 ssd1306 ssd1309 ssd1327 ssd1351 ssd1680 ssd1683 "
    "st7567 st7735 st7789 st7796"
)

# Each key's kind of value: Int, Text, Bool, Pair or Dict. A pin or a bus is an int or text.
_KINDS = {"I": int, "T": str, "B": bool, "P": (tuple, list), "D": dict}
_NAMES = {"I": "an int", "T": "a string", "B": "True or False", "P": "a pair", "D": "a dict"}
_ABOUT = "version:I tested:T port:T power:D supply:D touch:D buttons:D buttons_on:I "
_TOUCH = "irq:IT swap:B x:P y:P "
_BUSES = {"spi": "spi:IT sck:IT mosi:IT miso:IT ", "i2c": "i2c:IT sda:IT scl:IT "}
_OTHERS = {"spi": ("address:I",), "i2c": ("dc:IT", "cs:IT", "mode:I")}  # keys that only the other bus has


def check(settings: "dict[str, Any]") -> "Any":
    """The driver class of a profile. Raises an error that names any key that is unknown, wrong or missing."""
    if settings.get("version", 1) != 1:
        raise ValueError("this curvebuf reads profiles of version 1, not %r" % settings["version"])
    name = _choice(settings, DRIVERS, "")
    driver = _driver(name)
    keys = driver._KEYS.split()
    bus = "i2c" if "i2c" in settings else "spi"
    if ("i2c" in settings) == ("spi" in settings) or bus == "i2c" and "address:I" not in keys:
        choice = "either spi or i2c" if "address:I" in keys else "spi, and not i2c,"
        raise ValueError("%s needs %s set to a bus number" % (name, choice))
    keys = [key for key in keys + ["mode:I"] if key not in _OTHERS[bus]]
    _keys(settings, bus, _ABOUT + " ".join(keys), "dc busy reset" if "busy:IT" in keys else "dc", "")
    if not 0 <= settings.get("mode", 0) <= 3:
        raise ValueError("mode must be 0, 1, 2 or 3")
    if any(level not in (0, 1) for level in settings.get("power", {}).values()):
        raise ValueError("power must give each pin the level 0 or 1")
    if "supply" in settings:
        _choice(settings["supply"], "core2", "supply's ")
        _keys(settings["supply"], "i2c", "", "i2c", "supply's ")
        if "backlight:IT" not in keys:
            raise ValueError("supply is for a panel with a backlight")
    if "touch" in settings:
        _touch(settings["touch"], settings)
    _buttons(settings)
    return driver


def _choice(settings: "dict[str, Any]", names: str, part: str) -> str:
    if settings.get("driver") not in names.split():
        raise ValueError("%sdriver must be one of: %s" % (part, names))
    return settings["driver"]


def _driver(name: str) -> "Any":
    module = __name__.rpartition(".")[0] + ".drivers." + name
    try:
        __import__(module)
    except ImportError as error:
        if "no module" not in str(error).lower():
            raise
        raise ImportError("the %s driver is not on this board: deploy with a profile that uses it" % name)
    return getattr(sys.modules[module], name.upper())


def _keys(settings: "dict[str, Any]", bus: str, keys: str, needed: str, part: str) -> None:
    """Check one chip's keys against those of its bus and `keys`."""
    kinds = dict(key.split(":") for key in ("driver:T baudrate:I " + _BUSES[bus] + keys).split())
    for key, value in settings.items():
        if key not in kinds:
            known = " ".join(sorted(kinds))
            raise ValueError(
                "%s is no key for %s on %s; those are: %s" % (key, settings["driver"], bus, known)
            )
        if not any(isinstance(value, _KINDS[kind]) for kind in kinds[key]):  # type: ignore[arg-type]
            raise TypeError("%s%s must be %s" % (part, key, " or ".join(_NAMES[kind] for kind in kinds[key])))
    if settings.get(bus) == "soft":
        needed += " sck mosi miso sda scl"
    for key in needed.split():
        if key in kinds and key not in settings:
            raise ValueError("%s%s must be set to a %s" % (part, key, "bus" if key == bus else "pin"))
    if settings.get("baudrate", 1) < 1:
        raise ValueError(part + "baudrate must be above 0")


def _touch(touch: "dict[str, Any]", settings: "dict[str, Any]") -> None:
    bus = "spi" if _choice(touch, "cst816s ft6x36 gt911 xpt2046", "touch's ") == "xpt2046" else "i2c"
    own = (
        bus in touch
        or bus not in settings
        or any(key in touch for key in ("sck", "mosi", "miso", "sda", "scl"))
    )
    keys = "cs:IT" if bus == "spi" else "reset:IT address:I"
    _keys(touch, bus, _TOUCH + keys, "cs miso " + bus if own else "cs", "touch's ")
    if bus == "spi" and own and touch["spi"] == settings.get("spi") != "soft":
        raise ValueError("to share the display's bus, touch must leave out spi and its pins")
    if bus == "spi" and not own and not ("miso" in settings and "cs" in settings):
        raise ValueError("touch shares the display's bus, so the display needs miso and cs set to pins")
    for key in "xy":
        edges = touch.get(key, (0, 1))
        if not _ints(edges, 2) or edges[0] == edges[1]:
            raise ValueError("touch's %s must be two different ints: the readings at the edges" % key)


def _buttons(settings: "dict[str, Any]") -> None:
    if settings.get("buttons_on", 0) not in (0, 1):
        raise ValueError("buttons_on must be 0 or 1")
    for name, place in settings.get("buttons", {}).items():
        is_pin = isinstance(place, (int, str))
        if not (name and isinstance(name, str) and (is_pin or _ints(place, 4) and "touch" in settings)):
            raise ValueError("buttons must give each name a pin, or (x, y, w, h) on the touch panel")


def _ints(value: object, count: int) -> bool:
    return isinstance(value, (tuple, list)) and [type(item) for item in value] == [int] * count

"""`open_display`: from a board profile to buses, pins and a driver. docs/boards.md has the format."""

import sys
import time

from . import _load
from ._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_VERSION = const(1)

# Each key's kind of value: Int, Text, Bool, Pair or Dict. A pin or a bus is an int or text.
_KINDS = {"I": int, "T": str, "B": bool, "P": (tuple, list), "D": dict}
_NAMES = {"I": "an int", "T": "a string", "B": "True or False", "P": "(x, y)", "D": "{pin: level}"}
_ABOUT = "version:I tested:T port:T driver:T power:D baudrate:I "
_SPI = "spi:IT sck:IT mosi:IT miso:IT mode:I "
_I2C = "i2c:IT sda:IT scl:IT "
DRIVERS = "gc9a01 ili9341 ili9488 sh1106 ssd1306 ssd1309 ssd1327 ssd1680 st7735 st7789 st7796"

_last: "Any" = None


def _kinds(keys: str) -> "dict[str, str]":
    return dict(key.split(":") for key in keys.split())


def _driver(name: object) -> "Any":
    if name not in DRIVERS.split():
        raise ValueError("driver must be one of: " + DRIVERS)
    try:
        return getattr(_load("drivers.%s" % name), str(name).upper())
    except ImportError as error:
        if "no module" not in str(error).lower():
            raise
        raise ImportError("the %s driver is not on this board: deploy with a profile that uses it" % name)


def check(settings: "dict[str, Any]") -> "Any":
    """The driver class of a profile. Raises an error that names any key that is unknown, wrong or missing."""
    version = settings.get("version", _VERSION)
    if version != _VERSION:
        raise ValueError("this curvebuf reads profiles of version %d, not %r" % (_VERSION, version))
    driver = _driver(settings.get("driver"))
    bus = "i2c" if "i2c" in settings else "spi"
    if ("i2c" in settings) == ("spi" in settings) or bus == "i2c" and "address" not in driver._KEYS:
        choice = "either spi or i2c" if "address" in driver._KEYS else "spi, and not i2c,"
        raise ValueError("%s needs %s set to a bus number" % (settings["driver"], choice))
    kinds = _kinds(_ABOUT + (_I2C if bus == "i2c" else _SPI) + driver._KEYS)
    for key in ("dc", "cs") if bus == "i2c" else ("address",):
        kinds.pop(key, None)
    for key, value in settings.items():
        if key not in kinds:
            known = " ".join(sorted(kinds))
            raise ValueError(
                "%s is no key for %s on %s; those are: %s" % (key, settings["driver"], bus, known)
            )
        if not any(isinstance(value, _KINDS[kind]) for kind in kinds[key]):  # type: ignore[arg-type]
            raise TypeError("%s must be %s" % (key, " or ".join(_NAMES[kind] for kind in kinds[key])))
    needed = ["dc", "busy"]
    if settings[bus] == "soft":
        needed += ["sck", "mosi", "miso", "sda", "scl"]
    for key in needed + (["reset"] if "busy" in kinds else []):
        if key in kinds and key not in settings:
            raise ValueError("%s must be set to a pin" % key)
    if not 0 <= settings.get("mode", 0) <= 3:
        raise ValueError("mode must be 0, 1, 2 or 3")
    if settings.get("baudrate", 1) < 1:
        raise ValueError("baudrate must be above 0")
    if any(level not in (0, 1) for level in settings.get("power", {}).values()):
        raise ValueError("power must give each pin the level 0 or 1")
    return driver


def _read(profile: "Any") -> "dict[str, Any]":
    if isinstance(profile, dict):
        return dict(profile)
    if not hasattr(profile, "driver"):
        raise TypeError("profile must be a dict, or an imported board profile")
    return {key: getattr(profile, key) for key in dir(profile) if key[0] != "_"}


def _bus(settings: "dict[str, Any]", baudrate: int) -> "Any":
    import machine

    pins: Any = {
        key: machine.Pin(settings[key]) for key in ("sda", "scl", "sck", "mosi", "miso") if key in settings
    }
    if "i2c" in settings:
        pins["freq"] = settings.get("baudrate", 400_000)
        return machine.SoftI2C(**pins) if settings["i2c"] == "soft" else machine.I2C(settings["i2c"], **pins)
    if pins and "miso" not in pins:
        pins["miso"] = None  # the default MISO is often a pin that the panel uses for something else
    mode = settings.get("mode", 0)
    pins.update(baudrate=settings.get("baudrate", baudrate), polarity=mode >> 1, phase=mode & 1)
    return machine.SoftSPI(**pins) if settings["spi"] == "soft" else machine.SPI(settings["spi"], **pins)


def connect(settings: "dict[str, Any]", driver: "Any") -> "tuple[Any, dict[str, Any]]":
    """Switch the panel's supply on, and return the driver's arguments: its bus and its keywords.

    The bus comes first: on older rp2 firmware it claims its default MISO, until the driver takes that as DC.
    """
    from machine import Pin

    for pin, level in settings.get("power", {}).items():
        Pin(pin, Pin.OUT, value=level)
    if settings.get("power"):
        time.sleep_ms(100)
    options = {key: settings[key] for key in _kinds(driver._KEYS) if key in settings}
    return _bus(settings, driver._BAUDRATE), options


def open_display(profile: "Any" = None, **overrides: "Any") -> "Any":
    """The display of the deployed board profile, or on a host the simulated one, cleared and on.

    `profile` is another profile, as a module or a dict, and keywords replace single keys. Opening
    the display again restarts the same object, which keeps its buffer.
    """
    global _last
    if profile is None:
        try:
            profile = __import__("curvebuf_board")
        except ImportError as error:
            if "curvebuf_board" not in str(error):
                raise
            raise ImportError(
                "no board profile: run `curvebuf deploy --board NAME`, or copy one to curvebuf_board.py"
            )
        rewire = None
    else:
        rewire = None if sys.implementation.name == "micropython" else __import__("curvebuf_board")._rewire
    settings = _read(profile)
    settings.update(overrides)
    settings = {key: value for key, value in settings.items() if value is not None}
    driver = check(settings)
    if rewire:
        rewire(settings)
    bus, options = connect(settings, driver)
    wiring = [driver] + [settings.get(key) for key in ("spi", "i2c", "dc", "cs", "address")]
    if _last and _last[0] == wiring:
        _last[1].__init__(bus, **options)
    else:
        _last = (wiring, driver(bus, **options))
    return _last[1]

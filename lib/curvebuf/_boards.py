"""`open_display`: from a board profile to buses, pins and a driver. docs/boards.md has the format."""

import sys
import time

from ._compat import forget
from ._heap import Tidy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_last: "Any" = None


def _read(profile: "Any") -> "dict[str, Any]":
    if isinstance(profile, dict):
        return dict(profile)
    if not hasattr(profile, "driver"):
        raise TypeError("profile must be a dict, or an imported board profile")
    return {key: getattr(profile, key) for key in dir(profile) if key[0] != "_"}


def make_bus(settings: "dict[str, Any]", baudrate: int) -> "Any":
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
    if "cs" in settings.get("touch", ()):
        Pin(settings["touch"]["cs"], Pin.OUT, value=1)  # or it would listen to a shared bus
    options = {key: settings[key] for key in settings if " %s:" % key in " " + driver._KEYS}
    if "supply" in settings:
        from .drivers._core2 import Core2

        options["backlight"] = Core2(make_bus(settings["supply"], 0))
    bus = make_bus(settings, driver._BAUDRATE)
    if _last and hasattr(_last[1]._bus, "dc"):
        _last[1]._bus.dc.init(Pin.OUT)  # an earlier panel takes that pin back in the same way
    return bus, options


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
    with Tidy():
        from ._display import Display  # noqa: F401 (from here, since each import within an import takes stack)
        from ._profile import check

        forget("_profile")
        driver = check(settings)
        del check
        if rewire:
            rewire(settings)
        bus, options = connect(settings, driver)
        wiring = [driver] + [settings.get(key) for key in ("spi", "i2c", "dc", "cs", "address")]
        if _last and _last[0] == wiring:
            _last[1].__init__(bus, **options)
        else:
            _last = (wiring, driver(bus, **options))
    _last[1]._settings = settings  # for `open_input`
    return _last[1]

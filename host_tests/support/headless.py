"""Runs main.py on the unix MicroPython for a few frames, on pins and buses that lead nowhere.

It runs under MicroPython, in a folder that holds what deploy installs. Its argument is the number of frames.
"""

import sys
import time as real_time


class Nowhere:
    """Any pin, bus or timer. It reads as 0."""

    def __init__(self, i2c=False):
        self.i2c = i2c

    def __getattr__(self, name):
        if name == "writeto":
            if not self.i2c:
                raise AttributeError(name)
            return lambda *_: None
        return Nowhere(True) if name.endswith("I2C") else 0 if name.startswith(("IRQ", "PULL")) else self

    def __call__(self, *arguments, **keywords):
        return self if arguments or keywords else 0


class Time:
    """Its sleeps take no time, and a program that does nothing else is stopped."""

    sleeps = 0

    def __getattr__(self, name):
        return getattr(real_time, name)

    def sleep(self, _):
        self.sleeps += 1
        if self.sleeps > 300:
            sys.exit()

    sleep_ms = sleep_us = sleep


def counting(method):
    def frame(*arguments, **keywords):
        result = method(*arguments, **keywords)
        frames.append(None)
        if len(frames) == int(sys.argv[1]):
            sys.exit()
        return result

    return frame


frames = []
sys.path[:] = ["", ".frozen", "lib"]
sys.modules.update(machine=Nowhere(), time=Time())
try:
    from curvebuf._display import Display

    for name in ("show", "render", "show_async", "render_async"):
        setattr(Display, name, counting(getattr(Display, name)))
except ImportError:  # the program opens no display
    pass
execfile("main.py", {"__name__": "__main__"})  # noqa: F821

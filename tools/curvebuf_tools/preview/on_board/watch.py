"""Runs on the emulated Pico beside a program, and tells the host about its frames.

The host listens at an address that the chip does not use, so it hears each event at its very instant.
"""
# mypy: ignore-errors

import gc

from machine import mem32

# The registers of chip.Mailbox.
_READY, _BEGIN, _END, _FREE, _TEXT = range(0x30000000, 0x30000014, 4)

if not mem32[_READY]:  # what is printed now would be lost, so main.py must wait for the host's soft reset
    __import__("os").chdir("lib")


def profile(connect: object) -> object:
    """`connect`, which reports the profile that the program opens."""

    def reporting(settings: dict, *rest: object) -> object:
        for byte in repr(settings).encode() + b"\n":
            mem32[_TEXT] = byte
        return connect(settings, *rest)

    return reporting


def _end(display: object) -> None:
    mem32[_END] = display.rotation
    if mem32[_END]:  # it was not a call within a call
        gc.collect()
        mem32[_FREE] = gc.mem_free()


def frames(method: object) -> object:
    """A display's method, each call of which is a frame."""

    def frame(display: object, *arguments: object, **keywords: object) -> None:
        mem32[_BEGIN] = 1
        try:
            method(display, *arguments, **keywords)
        finally:
            mem32[_BEGIN] = 0
        _end(display)

    return frame


def async_frames(method: object) -> object:
    async def frame(display: object, *arguments: object, **keywords: object) -> None:
        mem32[_BEGIN] = 1
        try:
            await method(display, *arguments, **keywords)
        finally:
            mem32[_BEGIN] = 0
        _end(display)

    return frame

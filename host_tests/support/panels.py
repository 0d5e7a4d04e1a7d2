"""Boards for any controller, and a test card whose right picture is drawn by Pillow."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from curvebuf_tools.boards import Board

SIZES = {
    "ssd1306": "128x64 128x32 72x40 64x48",
    "ssd1309": "128x64",
    "sh1106": "128x64",
    "sh1107": "128x128 64x128",
    "st7567": "128x64",
    "ssd1351": "128x128 128x96",
    "ssd1683": "400x300",
    "ili9342": "320x240",
    "gc9107": "128x128",
    "ssd1327": "128x128 96x96",
    "ssd1680": "122x250 122x250-v3 128x296 128x296-v2",
    "st7735": "128x160 128x160-red 128x160-green 128x128 128x128-tall 80x160 80x160-old",
    "st7789": "240x320 240x240 135x240 170x320 172x320 240x280",
    "ili9341": "240x320",
    "gc9a01": "240x240",
    "ili9488": "320x480",
    "st7796": "320x480",
}
PANELS = [(driver, panel) for driver, sizes in SIZES.items() for panel in sizes.split()]
OLEDS = ["ssd1306", "ssd1309", "sh1106", "sh1107", "ssd1327"]
TFTS = ["st7735", "st7789", "ili9341", "ili9342", "gc9107", "gc9a01", "ili9488", "st7796"]
ROTATIONS = [0, 90, 180, 270]
CS, DC, RESET, BACKLIGHT = 9, 8, 12, 13

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
# Each is exact in its format, and no colour is another with its bytes or its red and blue swapped.
_COLOURS = [(255, 0, 0), (0, 255, 0), (0, 130, 255), WHITE, (132, 65, 24)]
_GREYS = [(level,) * 3 for level in (255, 17, 136, 221, 68)]


def board(driver, bus="spi", **settings):
    wiring = {"spi": 1, "sck": 10, "mosi": 11, "cs": CS, "dc": DC, "reset": RESET}
    if bus == "i2c":
        wiring = {"i2c": 0, "sda": 4, "scl": 5}
    elif driver in (*TFTS, "st7567"):
        wiring["backlight"] = BACKLIGHT
    elif driver in ("ssd1680", "ssd1683"):
        wiring["busy"] = 13
    plain = Board(driver, Path(driver), "", {"version": 1, "port": "rp2", "driver": driver, **wiring})
    return plain.replace(**settings)


def palette(driver):
    return _COLOURS if driver in (*TFTS, "ssd1351") else _GREYS if driver == "ssd1327" else [WHITE] * 5


def card(driver, width, height):
    """Rectangles (x, y, w, h, colour) with no symmetry: a different mark in each corner, and an F."""
    a, b, c, d, e = palette(driver)
    x, y = width // 3, height // 4
    corners = [(0, 0, 1, 1, a), (width - 2, 0, 2, 1, b), (0, height - 3, 1, 3, c)]
    letter = [(x, y, 3, height // 2, a), (x, y, width // 3, 3, c), (x, y + 7, width // 5, 2, e)]
    return [*corners, (width - 4, height - 2, 4, 2, d), *letter, (x + 9, y + 12, 1, 1, b)]


def paint(canvas, rectangles):
    for *place, colour in rectangles:
        canvas.fill_rect(*place, canvas.rgb(*colour))


def picture(size, rectangles, background=BLACK):
    image = Image.new("RGB", size, background)
    for x, y, w, h, colour in rectangles:
        ImageDraw.Draw(image).rectangle((x, y, x + w - 1, y + h - 1), colour)
    return image


def wrong_pixels(image, expected):
    """How many pixels differ. Images of different sizes differ everywhere."""
    if image.size != expected.size:
        return image.width * image.height
    return int((np.asarray(image) != np.asarray(expected)).any(axis=2).sum())


class Tap:
    """Records what a simulator's panel gets on SPI, as [command, parameters] pairs."""

    def __init__(self, simulator):
        self.commands = []
        controller = simulator.panel.controller
        write = controller.write

        def record(dc, data):
            if dc:
                self.commands[-1][1] += data
            else:
                self.commands += [[byte, b""] for byte in data]
            write(dc, data)

        controller.write = record

    def last(self, command):
        return [parameters for code, parameters in self.commands if code == command][-1]

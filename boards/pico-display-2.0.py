"""Pimoroni Pico Display Pack 2.0 on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "st7789"
panel = "240x320"
rotation = 90
setup = (
    "B2 0C 0C 00 33 33; C2 01; C3 12; C4 20; D0 A4 A1; C6 0F; B7 35; BB 1F; "
    "E0 D0 08 11 08 0C 15 39 33 50 36 13 14 29 2D; E1 D0 08 10 08 06 06 39 44 51 0B 16 14 2F 31"
)

spi = 0
baudrate = 62_500_000
sck = 18
mosi = 19
cs = 17
dc = 16
backlight = 20

buttons = {"a": 12, "b": 13, "x": 14, "y": 15}

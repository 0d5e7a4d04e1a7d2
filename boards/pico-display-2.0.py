"""Pimoroni Pico Display Pack 2.0 on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "st7789"
panel = "240x320"
rotation = 90
setup = "B7 35; BB 1F"

spi = 0
baudrate = 62_500_000
sck = 18
mosi = 19
cs = 17
dc = 16
backlight = 20

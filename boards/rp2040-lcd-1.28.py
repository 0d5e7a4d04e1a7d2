"""Waveshare RP2040-LCD-1.28."""

version = 1
tested = "emulator"
port = "rp2"

driver = "gc9a01"
panel = "240x240"
rotation = 0

spi = 1
baudrate = 62_500_000
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 25

"""Waveshare Pico-LCD-1.3 on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "st7789"
panel = "240x240"
rotation = 90

spi = 1
baudrate = 62_500_000
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 13

buttons = {"a": 15, "b": 17, "x": 19, "y": 21, "up": 2, "down": 18, "left": 16, "right": 20, "select": 3}

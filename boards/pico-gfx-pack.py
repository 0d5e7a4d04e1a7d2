"""Pimoroni Pico GFX Pack on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "st7567"
panel = "128x64"
rotation = 0

spi = 0
sck = 18
mosi = 19
cs = 17
dc = 20
reset = 21
backlight = 9

buttons = {"a": 12, "b": 13, "c": 14, "d": 15, "e": 22}

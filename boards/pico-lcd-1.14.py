"""Waveshare Pico-LCD-1.14 on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "st7789"
panel = "135x240"
rotation = 90
setup = (
    "B7 35; BB 19; C3 12; D0 A4 A1; "
    "E0 D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23; E1 D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23"
)

spi = 1
baudrate = 62_500_000
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 13

buttons = {"a": 15, "b": 17, "up": 2, "down": 18, "left": 16, "right": 20, "select": 3}

"""Waveshare RP2040-Touch-LCD-1.28."""

version = 1
tested = "model"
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
reset = 13
backlight = 25

touch = {"driver": "cst816s", "i2c": 1, "sda": 6, "scl": 7, "reset": 22, "irq": 21}

"""1.28" round GC9A01 module on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "gc9a01"
panel = "240x240"
rotation = 0

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 13

"""2.4" to 3.2" ILI9341 module on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "ili9341"
panel = "240x320"
rotation = 90

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 13

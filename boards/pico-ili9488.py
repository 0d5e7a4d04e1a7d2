"""3.5" ILI9488 module on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "ili9488"
panel = "320x480"
rotation = 90

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 13

"""ST7567 LCD module on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "st7567"
panel = "128x64"
rotation = 0

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 13

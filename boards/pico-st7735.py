"""1.8" ST7735 module on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "st7735"
panel = "128x160"
rotation = 90

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
backlight = 13

"""1.3" ST7789 module with no CS pin on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "st7789"
panel = "240x240"
rotation = 0

spi = 1
mode = 3
sck = 10
mosi = 11
dc = 8
reset = 12
backlight = 13

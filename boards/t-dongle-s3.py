"""LilyGO T-Dongle-S3."""

version = 1
tested = "model"
port = "esp32"

driver = "st7735"
panel = "80x160"
rotation = 90

spi = 1
baudrate = 20_000_000
sck = 5
mosi = 3
cs = 4
dc = 2
reset = 1
backlight = 38
backlight_on = 0

buttons = {"a": 0}

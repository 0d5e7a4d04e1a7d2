"""LilyGO TTGO T-Display."""

version = 1
tested = "model"
port = "esp32"

driver = "st7789"
panel = "135x240"
rotation = 90

spi = 1
baudrate = 26_666_666
sck = 18
mosi = 19
cs = 5
dc = 16
reset = 23
backlight = 4

buttons = {"a": 0, "b": 35}

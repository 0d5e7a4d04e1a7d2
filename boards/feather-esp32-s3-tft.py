"""Adafruit Feather ESP32-S3 TFT."""

version = 1
tested = "model"
port = "esp32"

driver = "st7789"
panel = "135x240"
rotation = 90

power = {21: 1}
spi = 1
baudrate = 40_000_000
sck = 36
mosi = 35
cs = 7
dc = 39
reset = 40
backlight = 45

buttons = {"a": 0}

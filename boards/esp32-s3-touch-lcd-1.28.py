"""Waveshare ESP32-S3-Touch-LCD-1.28."""

version = 1
tested = "model"
port = "esp32"

driver = "gc9a01"
panel = "240x240"
rotation = 0

spi = 1
baudrate = 40_000_000
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 14
backlight = 2

touch = {"driver": "cst816s", "i2c": 0, "sda": 6, "scl": 7, "reset": 13, "irq": 5}
buttons = {"a": 0}

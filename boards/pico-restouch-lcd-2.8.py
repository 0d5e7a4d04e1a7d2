"""Waveshare Pico-ResTouch-LCD-2.8 on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "st7789"
panel = "240x320"
rotation = 90

spi = 1
baudrate = 62_500_000
sck = 10
mosi = 11
miso = 12
cs = 9
dc = 8
reset = 15
backlight = 13

power = {22: 1}  # keeps the SD card off the bus
touch = {"driver": "xpt2046", "cs": 16, "irq": 17, "x": (3850, 260), "y": (3880, 340)}

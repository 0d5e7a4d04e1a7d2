"""M5Stack Core: Basic, Gray or Fire."""

version = 1
tested = "model"
port = "esp32"

driver = "ili9342"
panel = "320x240"
rotation = 0

spi = 2
baudrate = 40_000_000
sck = 18
mosi = 23
miso = 19
cs = 14
dc = 27
reset = 33
backlight = 32

power = {4: 1}  # keeps the SD card off the bus
buttons = {"a": 39, "b": 38, "c": 37}

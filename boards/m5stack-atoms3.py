"""M5Stack AtomS3."""

version = 1
tested = "model"
port = "esp32"

driver = "gc9107"
panel = "128x128"
rotation = 0

spi = 1
baudrate = 40_000_000
sck = 17
mosi = 21
cs = 15
dc = 33
reset = 34
backlight = 16

buttons = {"a": 41}

"""1.28" round GC9A01 module on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "gc9a01"
panel = "240x240"
rotation = 0

spi = 2
sck = 18
mosi = 23
cs = 5
dc = 16
reset = 17
backlight = 4

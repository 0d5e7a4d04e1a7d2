"""1.3" ST7789 module with no CS pin on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "st7789"
panel = "240x240"
rotation = 0

spi = 2
mode = 3
sck = 18
mosi = 23
dc = 16
reset = 17
backlight = 4

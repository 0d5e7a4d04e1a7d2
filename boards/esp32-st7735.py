"""1.8" ST7735 module on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "st7735"
panel = "128x160"
rotation = 90

spi = 2
sck = 18
mosi = 23
cs = 5
dc = 16
reset = 17
backlight = 4

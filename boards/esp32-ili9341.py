"""2.4" to 3.2" ILI9341 module on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "ili9341"
panel = "240x320"
rotation = 90

spi = 2
sck = 18
mosi = 23
cs = 5
dc = 16
reset = 17
backlight = 4

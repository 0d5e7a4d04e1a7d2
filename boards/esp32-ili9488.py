"""3.5" ILI9488 module on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "ili9488"
panel = "320x480"
rotation = 90

spi = 2
sck = 18
mosi = 23
cs = 5
dc = 16
reset = 17
backlight = 4

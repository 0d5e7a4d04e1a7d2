"""1.5" SSD1351 colour OLED module on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "ssd1351"
panel = "128x128"
rotation = 0

spi = 2
sck = 18
mosi = 23
cs = 5
dc = 16
reset = 17

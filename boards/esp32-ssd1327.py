"""1.5" SSD1327 I2C module on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "ssd1327"
panel = "128x128"
rotation = 0

i2c = 0
sda = 21
scl = 22

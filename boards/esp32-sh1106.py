"""1.3" SH1106 I2C module on an ESP32."""

version = 1
tested = "model"
port = "esp32"

driver = "sh1106"
panel = "128x64"
rotation = 0

i2c = 0
sda = 21
scl = 22

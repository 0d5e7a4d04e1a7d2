"""1.5" SSD1327 I2C module on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "ssd1327"
panel = "128x128"
rotation = 0

i2c = 0
sda = 4
scl = 5

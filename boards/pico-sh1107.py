"""1.12" or 1.5" SH1107 I2C module on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "sh1107"
panel = "128x128"
rotation = 0

i2c = 0
sda = 4
scl = 5

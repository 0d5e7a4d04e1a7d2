"""1.3" SH1106 I2C module on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "sh1106"
panel = "128x64"
rotation = 0

i2c = 0
sda = 4
scl = 5

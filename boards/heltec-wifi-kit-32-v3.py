"""Heltec WiFi Kit 32 V3."""

version = 1
tested = "model"
port = "esp32"

driver = "ssd1306"
panel = "128x64"
rotation = 0

power = {36: 0}
i2c = 0
sda = 17
scl = 18
reset = 21

buttons = {"a": 0}

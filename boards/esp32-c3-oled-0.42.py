"""01Space ESP32-C3 with a 0.42" OLED."""

version = 1
tested = "model"
port = "esp32"

driver = "ssd1306"
panel = "72x40"
rotation = 0

i2c = 0
sda = 5
scl = 6

buttons = {"a": 9}

"""1.5" SSD1351 colour OLED module on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "ssd1351"
panel = "128x128"
rotation = 0

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12

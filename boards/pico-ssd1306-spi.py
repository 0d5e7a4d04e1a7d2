"""0.96" SSD1306 SPI module on a Pico."""

version = 1
tested = "emulator"
port = "rp2"

driver = "ssd1306"
panel = "128x64"
rotation = 0

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12

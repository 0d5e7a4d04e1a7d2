"""ESP32-2432S028R "Cheap Yellow Display", one USB-C socket."""

version = 1
tested = "model"
port = "esp32"

driver = "ili9341"
panel = "240x320"
rotation = 90
setup = "C0 10; C1 00; C5 30 30; C7 B7"

spi = 1
baudrate = 40_000_000
sck = 14
mosi = 13
miso = 12
cs = 15
dc = 2
backlight = 21

"""ESP32-2432S028R "Cheap Yellow Display", one USB-C socket."""

version = 1
tested = "model"
port = "esp32"

driver = "ili9341"
panel = "240x320"
rotation = 90
invert = True
setup = (
    "C0 10; C1 00; C5 30 30; C7 B7; B1 00 1A; "
    "E0 0F 2A 28 08 0E 08 54 A9 43 0A 0F 00 00 00 00; E1 00 15 17 07 11 06 2B 56 3C 05 10 0F 3F 3F 0F"
)

spi = 1
baudrate = 40_000_000
sck = 14
mosi = 13
miso = 12
cs = 15
dc = 2
backlight = 21

touch = {
    "driver": "xpt2046",
    "spi": "soft",
    "sck": 25,
    "mosi": 32,
    "miso": 39,
    "cs": 33,
    "irq": 36,
    "x": (3900, 300),
    "y": (200, 3700),
}
buttons = {"a": 0}

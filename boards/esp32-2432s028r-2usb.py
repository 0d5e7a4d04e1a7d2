"""ESP32-2432S028R "Cheap Yellow Display", two USB sockets."""

version = 1
tested = "model"
port = "esp32"

driver = "st7789"
panel = "240x320"
rotation = 90
invert = False

spi = 1
baudrate = 40_000_000
mode = 3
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

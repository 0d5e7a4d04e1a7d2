"""LilyGO T-Deck."""

version = 1
tested = "model"
port = "esp32"

driver = "st7789"
panel = "240x320"
rotation = 90

spi = 1
baudrate = 40_000_000
sck = 40
mosi = 41
miso = 38
cs = 12
dc = 11
backlight = 42

power = {10: 1, 9: 1, 39: 1}  # the peripherals' supply; the radio and the SD card off the bus
touch = {"driver": "gt911", "i2c": 0, "sda": 18, "scl": 8, "irq": 16}
buttons = {"select": 0}

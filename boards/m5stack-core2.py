"""M5Stack Core2, v1.0 or v1.1."""

version = 1
tested = "model"
port = "esp32"

driver = "ili9342"
panel = "320x240"
rotation = 0

spi = 2
baudrate = 26_666_666
sck = 18
mosi = 23
cs = 5
dc = 15

power = {4: 1}  # keeps the SD card off the bus
supply = {"driver": "core2", "i2c": 0, "sda": 21, "scl": 22}
touch = {"driver": "ft6x36", "i2c": 0, "sda": 21, "scl": 22, "irq": 39}
buttons = {"a": (0, 240, 107, 60), "b": (107, 240, 106, 60), "c": (213, 240, 107, 60)}

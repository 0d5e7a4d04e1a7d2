"""Every key of version 1 for a colour panel. Users have such files, so never edit this one."""

version = 1
tested = "hardware"
port = "esp32"

driver = "st7735"
panel = "100x120"
rotation = 270
offset = (2, 1)
invert = True
bgr = True
mirror = True
round = False
setup = "C5 0E; wait 10"
buffer_size = 4_000

power = {21: 1, "EN": 0}
spi = 2
baudrate = 20_000_000
mode = 3
sck = 18
mosi = 23
miso = 19
cs = 5
dc = "D2"
reset = None
backlight = 4
backlight_on = 0

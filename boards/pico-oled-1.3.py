"""Waveshare Pico-OLED-1.3 on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "sh1107"
panel = "64x128"
rotation = 90

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12

buttons = {"a": 15, "b": 17}

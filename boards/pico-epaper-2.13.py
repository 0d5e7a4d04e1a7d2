"""Waveshare Pico-ePaper-2.13 V4 on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "ssd1680"
panel = "122x250"
rotation = 90

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
busy = 13

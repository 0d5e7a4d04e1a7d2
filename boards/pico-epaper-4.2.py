"""Waveshare Pico-ePaper-4.2 V2 on a Pico."""

version = 1
tested = "model"
port = "rp2"

driver = "ssd1683"
panel = "400x300"
rotation = 0

spi = 1
sck = 10
mosi = 11
cs = 9
dc = 8
reset = 12
busy = 13

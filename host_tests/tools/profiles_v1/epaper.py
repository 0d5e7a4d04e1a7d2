"""Version 1, for e-paper. Users have such files, so never edit this one."""

version = 1
driver = "ssd1680"
panel = "128x296"
offset = (8, 0)
partial = True
spi = 1
dc = 8
reset = 12
busy = 13

"""Version 1, on I2C. Users have such files, so never edit this one."""

version = 1
driver = "sh1106"
offset = [0, 0]
i2c = "soft"
baudrate = 100_000
address = 0x3D
sda = 0
scl = 3
reset = 6

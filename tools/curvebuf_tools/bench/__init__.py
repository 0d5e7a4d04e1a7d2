"""`curvebuf bench`: the measurements in `on_board/` run on MicroPython, and `report` prints them."""

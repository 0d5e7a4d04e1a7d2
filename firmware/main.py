"""The demo: the paper's curves, then smooth drawing, on a display of any size and depth."""

import time

from demo import gallery, poster

from curvebuf import open_display

display = open_display()
pages = gallery.pages(display) + [poster.draw]

while True:
    for draw in pages:
        display.render(draw, background=gallery.background(display))
        time.sleep(5)

"""The demo: the paper's curves, then smooth drawing, on a display of any size and depth."""

import time

from demo import gallery, poster

from curvebuf import open_display

# Between them the pages load nearly all of the library, so a small buffer leaves them room.
display = open_display(buffer_size=24 * 1024)

while True:
    for draw in gallery.pages(display) + [poster.draw]:
        display.render(draw, background=gallery.background(display))
        time.sleep(5)

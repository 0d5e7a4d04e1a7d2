"""The demo: the paper's curves, then smooth drawing, on a display of any size and depth."""

import time

from demo import gallery, poster

from curvebuf import open_display, unload

# Between them the pages use nearly all of the library, which is more than a Pico's heap holds at once.
# So the buffer is small, and each page's code makes way for the next one's.
display = open_display(buffer_size=20 * 1024)
pages = gallery.pages(display) + [poster.draw]

while True:
    for draw in pages:
        try:
            display.render(draw, background=gallery.background(display))
        except MemoryError:
            print("this board's heap is too small for one of the pages")
        unload()
        time.sleep(5)

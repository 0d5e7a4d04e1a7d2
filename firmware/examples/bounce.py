"""A bouncing ball. Each frame sends only the places that the ball leaves and enters."""

import time

from curvebuf import Canvas, open_display

R = 9

display = open_display()
x, y, dx, dy = R, R, 3, 2


def draw(canvas: Canvas) -> None:
    canvas.circle(x, y, R, canvas.rgb(255, 200, 80), True)


while True:
    display.render(draw)
    if not R <= x + dx < display.width - R:
        dx = -dx
    if not R <= y + dy < display.height - R:
        dy = -dy
    x, y = x + dx, y + dy
    time.sleep_ms(20)

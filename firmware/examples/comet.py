"""Motion along a curve: `trace` yields its pixels in order, and asyncio runs other tasks meanwhile."""

import asyncio

from curvebuf import Canvas, open_display, trace

display = open_display()
orbit = (display.width // 2, display.height // 2, display.width * 2 // 5, display.height // 4, -15)
x = y = 0


def draw(canvas: Canvas) -> None:
    canvas.rotated_ellipse(
        orbit[0], orbit[1], orbit[2], orbit[3], orbit[4], canvas.rgb(130, 150, 220), dash=(2, 3)
    )
    canvas.circle(x, y, 4, canvas.rgb(255, 255, 255), True)


async def fly() -> None:
    global x, y
    while True:
        for step, pixel in enumerate(trace.rotated_ellipse(*orbit)):
            if step % 4 == 0:
                x, y = pixel
                await display.render_async(draw)
                await asyncio.sleep_ms(20)


asyncio.run(fly())

"""The shortest program: one curve, on whichever display was deployed."""

from curvebuf import Canvas, open_display


def draw(canvas: Canvas) -> None:
    right, bottom = canvas.width - 1, canvas.height - 1
    canvas.cubic(
        0, bottom, right // 3, -bottom, right * 2 // 3, 2 * bottom, right, 0, canvas.rgb(90, 220, 255)
    )


open_display().render(draw)

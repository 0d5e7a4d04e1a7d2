"""Smooth drawing: paths, gradients, wide strokes and alpha."""

import framebuf

from curvebuf import Canvas, LinearGradient, Path

# The scene is 100 units high, with the origin in the middle, and wide enough for any display.
HILLS = (
    ("M-210 16Q-150 0-110 14T-50 10T10 16T70 8T130 14T210 8V60H-210z", (128, 52, 120)),
    ("M-210 24Q-160 36-120 26T-56 28T8 24T72 28T136 24T210 28V60H-210z", (72, 34, 104)),
    ("M-210 40Q-140 30-90 39T-10 40T70 37T210 40V60H-210z", (28, 20, 66)),
)
DISC = "M10 0C10 5.523 5.523 10 0 10S-10 5.523-10 0-5.523-10 0-10 10-5.523 10 0z"
NAME = (
    "M-33.5-8.2C-36-11.5-42.5-10.5-42.5-5S-36 1.5-33.5-1.8",  # c
    "M-29.5-10V-4C-29.5 1.5-21.5 1.5-21.5-4M-21.5-10V0",  # u
    "M-17-10V0M-17-5Q-17-10-12-10",  # r
    "M-9-10L-4.8 0L-.6-10",  # v
    "M2.4-5H11.6C11.6-11.8 2.4-11.8 2.4-5S9.2 1.4 11-1.6",  # e
    "M15.8-15V0M15.8-5C15.8-11.8 25-11.8 25-5S15.8 1.8 15.8-5",  # b
    "M29-10V-4C29 1.5 37 1.5 37-4M37-10V0",  # u
    "M42.6 0V-11.5Q42.6-15 46.4-15M40.6-10H46",  # f
)
BIRD = "M-5 0Q-2.5-3 0 0Q2.5-3 5 0"
SKY = ((0, (20, 22, 72)), (0.55, (168, 58, 128)), (1, (255, 168, 88)))
SUN = ((0, (255, 244, 176)), (1, (255, 140, 84)))


def draw(canvas: Canvas) -> None:
    unit = canvas.height / 100
    x, y = (canvas.width - 1) / 2, (canvas.height - 1) / 2
    scene = (unit, 0, 0, unit, x, y)
    white = canvas.rgb(255, 255, 255)
    shaded = canvas.format in (framebuf.RGB565, framebuf.GS4_HMSB)

    def placed(across: float, down: float, size: float) -> "tuple[float, ...]":
        return size * unit, 0, 0, size * unit, x + across * unit, y + down * unit

    disc = Path.from_svg(DISC)
    if shaded:
        sky = Path.from_svg("M-210-51H210V24H-210z")
        canvas.fill_path(sky, LinearGradient(0, -50, 0, 20, SKY), transform=scene)
        for size, alpha in ((2.7, 70), (3.3, 30)):
            glow = canvas.rgb(255, 220, 160)
            canvas.stroke_path(
                disc, glow, width=3 / size, aa=True, alpha=alpha, transform=placed(0, 12, size)
            )
    sun = LinearGradient(0, -10, 0, 4, SUN) if shaded else white
    canvas.fill_path(disc, sun, aa=True, transform=placed(0, 12, 2.1))

    for text, colour in HILLS:
        hill = Path.from_svg(text)
        canvas.fill_path(hill, canvas.rgb(*colour) if shaded else 0, aa=True, transform=scene)
        if not shaded:
            canvas.stroke_path(hill, white, width=1 / unit, transform=scene)

    bird = Path.from_svg(BIRD)
    for across, down, size in ((-46, -8, 1.1), (-57, -1, 0.7), (48, -6, 0.9)):
        canvas.stroke_path(
            bird, white, width=1.1, cap="round", join="round", aa=True, transform=placed(across, down, size)
        )

    size = min(1, canvas.width / unit / (150 if canvas.width == canvas.height else 110))
    place = placed(-2 * size, -27, size)
    name = Path.from_svg("".join(NAME))
    canvas.stroke_path(name, white, width=1.8, cap="round", join="round", aa=shaded, transform=place)

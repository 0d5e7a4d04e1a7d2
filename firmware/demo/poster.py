"""Smooth drawing: paths, gradients, wide strokes, alpha and outline text."""

import framebuf

from curvebuf import Canvas, Font, LinearGradient, Path

# The scene is 100 units high, with the origin in the middle, and wide enough for any display.
HILLS = (
    ("M-210 16Q-150 0-110 14T-50 10T10 16T70 8T130 14T210 8V60H-210z", (128, 52, 120)),
    ("M-210 24Q-160 36-120 26T-56 28T8 24T72 28T136 24T210 28V60H-210z", (72, 34, 104)),
    ("M-210 40Q-140 30-90 39T-10 40T70 37T210 40V60H-210z", (28, 20, 66)),
)
BIRD = "M-5 0Q-2.5-3 0 0Q2.5-3 5 0"
SKY = ((0, (20, 22, 72)), (0.55, (168, 58, 128)), (1, (255, 168, 88)))
SUN = ((0, (255, 244, 176)), (1, (255, 140, 84)))

_fonts: "list[Font]" = []


def draw(canvas: Canvas) -> None:
    if not _fonts:
        _fonts.append(Font.load("assets/sans.cbf", cache=0))
    unit = canvas.height / 100
    x, y = (canvas.width - 1) / 2, (canvas.height - 1) / 2
    scene = (unit, 0, 0, unit, x, y)
    white = canvas.rgb(255, 255, 255)
    shaded = canvas.format in (framebuf.RGB565, framebuf.GS4_HMSB)

    sun_y = y + 12 * unit
    if shaded:
        sky = Path.from_svg("M-210-51H210V24H-210z")
        canvas.fill_path(sky, LinearGradient(0, -50, 0, 20, SKY), transform=scene)
        for ring, alpha in ((27, 70), (33, 30)):
            canvas.arc(
                x,
                sun_y,
                ring * unit,
                170,
                370,
                canvas.rgb(255, 220, 160),
                width=3 * unit,
                aa=True,
                alpha=alpha,
            )
    sun = LinearGradient(x, sun_y - 22 * unit, x, sun_y + 8 * unit, SUN) if shaded else white
    canvas.circle(x, sun_y, 21 * unit, sun, True, aa=True)

    for outline, colour in HILLS:
        hill = Path.from_svg(outline)
        canvas.fill_path(hill, canvas.rgb(*colour) if shaded else 0, aa=True, transform=scene)
        if not shaded:
            canvas.stroke_path(hill, white, width=1 / unit, transform=scene)

    bird = Path.from_svg(BIRD)
    for across, down, size in ((-46, -8, 1.1), (-57, -1, 0.7), (48, -6, 0.9)):
        place = (size * unit, 0, 0, size * unit, x + across * unit, y + down * unit)
        canvas.stroke_path(bird, white, width=1.1, cap="round", join="round", aa=True, transform=place)

    size = min(19 * unit, canvas.width / 5.5) if shaded else max(10, 22 * unit)
    canvas.write(_fonts[0], "curvebuf", x, y - 27 * unit, size, white, align="center")

"""Icons and text: a weather card that suits any size and depth of display."""

import time

import framebuf

from curvebuf import Canvas, Drawing, Font, open_display

# Stand-ins for a sensor or a forecast: the sky's icon and name, °C, humidity in %, and wind in km/h.
READINGS = (
    ("cloud-sun", "Fair", 21.5, 48, 14),
    ("sun", "Sunny", 27.0, 35, 6),
    ("rain", "Showers", 12.5, 91, 23),
)

display = open_display()
font = Font.load("assets/sans.cbf")
icons = {name: Drawing.load("assets/%s.cbd" % name) for name in ("cloud-sun", "sun", "rain", "drop", "wind")}

colour = display.format == framebuf.RGB565
smooth = colour or display.format == framebuf.GS4_HMSB
BACKGROUND = display.rgb(14, 24, 48) if colour else 0
WHITE = display.rgb(255, 255, 255)
PALE = display.rgb(150, 180, 220) if smooth else WHITE

# The card is laid out as 128 x 64 units, centred, and scaled to fit.
unit = min(display.width * (0.86 if display.round else 1) / 128, display.height / 64)
left, top = (display.width - 128 * unit) / 2, (display.height - 64 * unit) / 2


def card(canvas: Canvas) -> None:
    def icon(name: str, x: int, y: int, size: int, c: int) -> None:
        canvas.draw(
            icons[name], round(left + x * unit), round(top + y * unit), round(size * unit), c, aa=smooth
        )

    def text(words: str, x: int, y: int, size: int, c: int) -> None:
        canvas.write(font, words, round(left + x * unit), round(top + y * unit), round(size * unit), c)

    sky, description, celsius, humidity, wind = reading
    if unit < 0.7:  # small print could not be read
        icon(sky, 0, 9, 46, WHITE)
        text("%.0f°" % celsius, 54, 47, 42, WHITE)
        return
    icon(sky, 4, 2, 42, WHITE)
    text("%.1f°" % celsius, 53, 25, 26, WHITE)
    text(description, 54, 40, 12, PALE)
    icon("drop", 6, 48, 13, PALE)
    text("%d%%" % humidity, 21, 59, 11, WHITE)
    icon("wind", 54, 48, 13, PALE)
    text("%d km/h" % wind, 71, 59, 11, WHITE)


while True:
    for reading in READINGS:  # noqa: B007 (card reads it)
        display.render(card, background=BACKGROUND)
        time.sleep(3)

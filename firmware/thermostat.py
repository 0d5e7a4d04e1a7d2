"""A thermostat. Drag the slider or tap the keys; with no touch screen, use the board's buttons."""

import time

from curvebuf import Canvas, Font, open_display, open_input
from curvebuf.instruments import Finger, Theme, Tween, button, ring, slider, toggle

COLDEST, WARMEST, STEP = 10, 30, 0.5

display = open_display()
inputs, finger = open_input(display), Finger()
font = Font.load("assets/sans.cbf")
warm, cold = Theme(display, font, accent=(255, 140, 50)), Theme(display, font, accent=(90, 104, 140))

# The ring stands between two keys, over a row with the slider and the switch.
x, y, w, h = warm.area
key, gap = min(h // 5, w // 6), h // 20
RING = x + key + gap, y, w - 2 * (key + gap), h - key - gap
MINUS = x, y + (RING[3] - key) // 2, key, key
PLUS = x + w - key, MINUS[1], key, key
SLIDER = x, y + h - key * 5 // 6, w - key * 3 // 2 - gap, key * 2 // 3
SWITCH = x + w - key * 4 // 3, y + h - key, key * 4 // 3, key
CRAMPED = h < 100 and not inputs.touch  # so the ring is alone

target, heating, room = 21.0, True, 19.5  # read `room` from your sensor
knob = Tween(1, 150)


def draw(canvas: Canvas) -> None:
    theme = warm if heating else cold
    state = "Off" if not heating else "Heating" if room < target else "Warm"
    ring(canvas, None if CRAMPED else RING, target, theme, COLDEST, WARMEST, state, "%.1f°")
    if CRAMPED:
        return
    button(canvas, MINUS, "-", warm, finger.holds(MINUS))
    button(canvas, PLUS, "+", warm, finger.holds(PLUS))
    slider(canvas, SLIDER, target, theme, COLDEST, WARMEST)
    toggle(canvas, SWITCH, thrown, warm)


thrown, changed = 1.0, True
while True:
    for event in inputs:
        finger.follow(event)
        pressed = event.button if event.kind == "press" else None
        if finger.tapped(PLUS) or pressed in ("a", "up", "right"):
            target += STEP
            if target > WARMEST and pressed and len(inputs.buttons) == 1:  # a lone button goes round
                target = COLDEST
        elif finger.tapped(MINUS) or pressed in ("b", "down", "left"):
            target -= STEP
        elif finger.tapped(SWITCH) or pressed:
            heating = not heating
            knob.to(heating)
        target = finger.slide(SLIDER, target, COLDEST, WARMEST)
        target, changed = min(max(round(target / STEP) * STEP, COLDEST), WARMEST), True
    if changed or thrown != heating:
        thrown, changed = knob.now(), False
        display.render(draw, background=warm.background)
    time.sleep_ms(10)

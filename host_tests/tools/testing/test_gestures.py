"""The simulator fixture's taps, drags and presses, on programs that loop for ever."""

import pytest

OPEN = """
import asyncio, time, curvebuf
display = curvebuf.open_display()
inputs = curvebuf.open_input(display)
display.render(lambda canvas: None)
seen = []
def note(event):
    seen.append(event)
    display.render(lambda canvas: canvas.pixel(event.x, event.y, 0xFFFF))
"""
LOOPS = {
    "sleeping": "while True:\n for event in inputs:\n  note(event)\n time.sleep_ms(20)",
    "spinning": "while True:\n if event := inputs.poll():\n  note(event)",
    "awaiting": "async def main():\n while True:\n  note(await inputs.wait())\nasyncio.run(main())",
}


@pytest.mark.curvebuf_board("esp32-s3-touch-lcd-1.28", rotation=270)
@pytest.mark.parametrize("loop", LOOPS)
def test_the_program_runs_through_each_gesture(simulator, tmp_path, loop):
    (tmp_path / "main.py").write_text(OPEN + LOOPS[loop])
    app = simulator.launch(tmp_path / "main.py")
    simulator.tap(100, 50)
    seen = app.variables["seen"]
    assert seen == [("press", 100, 50, None), ("release", 100, 50, None)]
    simulator.drag((60, 70), (150, 160))
    assert seen[2] == ("press", 60, 70, None) and seen[-1] == ("release", 150, 160, None)
    assert simulator.image().getbbox() == (150, 160, 151, 161)
    simulator.press("a")
    assert seen[-2:] == [("press", -1, -1, "a"), ("release", -1, -1, "a")]
    simulator.bytes_sent = 0
    app.run(ms=100)
    assert simulator.bytes_sent == 0


def test_a_programs_own_interrupt_fires_on_its_edges(simulator):
    from machine import Pin

    levels = []
    pin = Pin(15, Pin.IN, Pin.PULL_UP)
    pin.irq(lambda pin: levels.append(pin()), Pin.IRQ_FALLING)
    simulator.hold("a")
    simulator.hold("a")
    simulator.release("a")
    pin.irq(lambda pin: levels.append(pin()))
    simulator.inputs[15] = 0
    del simulator.inputs[15]
    pin.irq(None)
    simulator.hold("a")
    assert levels == [0, 0, 1]


@pytest.mark.curvebuf_board("pico-restouch-lcd-2.8")
@pytest.mark.parametrize(
    "gesture, message",
    [
        (lambda board: board.tap(320, 0), r"\(320, 0\) is off the 320 x 240 screen"),
        (lambda board: board.drag((0, 0), (5, 240)), r"\(5, 240\) is off"),
        (lambda board: board.tap(1, 1, ms=0), "ms must be above 0"),
        (lambda board: board.press("a"), "no button 'a'; it has: none"),
    ],
)
def test_an_impossible_gesture_is_refused(simulator, gesture, message):
    with pytest.raises(ValueError, match=message):
        gesture(simulator)
    assert simulator.clock.next_alarm is None


def test_a_board_with_no_touch_screen_says_so(simulator):
    with pytest.raises(ValueError, match="no touch screen"):
        simulator.tap(1, 1)

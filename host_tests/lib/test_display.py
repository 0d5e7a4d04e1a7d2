"""show, render and bands, judged by the glass and by the bytes on the bus."""

import asyncio

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from PIL import Image

import curvebuf
from curvebuf_tools.simulator import Simulator
from support.panels import BLACK, WHITE, board, paint, palette, picture, wrong_pixels

RED = (255, 0, 0)
SMALL = {"panel": "60x50", "offset": (3, 4)}
BOTH = pytest.mark.parametrize("buffer_size", [None, 840])
FULL_FRAME = 240 * 240 * 2


def scene(canvas):
    """Some of everything that `Canvas` draws by itself."""
    w, h, colours = canvas.width, canvas.height, [canvas.rgb(*colour) for colour in palette("st7789")]
    canvas.line(-20, h + 9, w, -3, colours[0])
    canvas.circle(w // 2, h // 2, w // 3, colours[1], True)
    canvas.rotated_ellipse(w // 2, h // 2, w // 2, h // 5, 35, colours[2])
    canvas.cubic(0, 0, 2 * w, h, -w, h, w - 1, 0, colours[3])
    canvas.clip(5, 7, w // 2, h // 2)  # left set, so the next band must start without it
    canvas.quad(0, h, w // 3, -h, w, h, colours[4])
    canvas.text("bands", 6, 9, colours[3])


class TestShow:
    def test_nothing_reaches_the_glass_until_show_and_nothing_twice(self):
        with Simulator("pico-lcd-1.3") as sim:
            display = curvebuf.open_display()
            display.pixel(239, 0, 0xFFFF)
            assert sim.image().getbbox() is None
            display.show()
            assert sim.image().getbbox() == (239, 0, 240, 1)
            sim.bytes_sent = 0
            display.show()
            assert sim.bytes_sent == 0
            display.show(full=True)
            assert FULL_FRAME < sim.bytes_sent < FULL_FRAME + 20

    @pytest.mark.parametrize("step", [(1, 0), (7, 5), (19, 19), (25, 25), (40, 0), (200, 200), (0, 210)])
    @pytest.mark.parametrize("way", ["show", "render", "bands"])
    def test_moving_a_small_shape_sends_at_most_3_percent(self, way, step):
        with Simulator("pico-lcd-1.3") as sim:
            display = curvebuf.open_display(buffer_size=16384 if way == "bands" else None)
            old = None
            for x, y in ((5, 5), (5 + step[0], 5 + step[1])):
                sim.bytes_sent = 0
                shape = [(x, y, 20, 20, RED)]
                if way == "show":
                    paint(display, ([(*old, 20, 20, BLACK)] if old else []) + shape)
                    display.show()
                else:
                    display.render(lambda canvas, shape=shape: paint(canvas, shape))
                old = (x, y)
            assert sim.bytes_sent <= 0.03 * FULL_FRAME
            assert sim.image() == picture((240, 240), shape)

    def test_show_async_yields_between_pieces_and_keeps_what_is_drawn_meanwhile(self):
        pieces = []

        async def other():
            while True:
                pieces.append(sim.bytes_sent)
                sim.bytes_sent = 0
                display.pixel(0, 0, display.rgb(*RED))
                await asyncio.sleep(0)

        async def main():
            task = asyncio.create_task(other())
            await display.show_async()
            task.cancel()

        with Simulator("pico-lcd-1.3") as sim:
            display = curvebuf.open_display()
            display.fill(0xFFFF)
            sim.bytes_sent = 0
            asyncio.run(main())
            assert sum(pieces) >= FULL_FRAME and max(pieces) < 4096
            display.show()
            assert sim.image() == picture((240, 240), [(0, 0, 1, 1, RED)], WHITE)

    @BOTH
    def test_a_cancelled_send_is_finished_by_the_next(self, buffer_size):
        async def main():
            task = asyncio.create_task(display.render_async(lambda canvas: canvas.fill(0xFFFF)))
            await asyncio.sleep(0)
            task.cancel()

        with Simulator(board("st7789", buffer_size=buffer_size, **SMALL)) as sim:
            display = curvebuf.open_display()
            asyncio.run(main())
            assert len(sim.image().getcolors()) == 2
            asyncio.run(display.show_async())
            assert sim.image() == picture((60, 50), [], WHITE)


rectangles = st.tuples(
    st.integers(-10, 62), st.integers(-10, 52), st.integers(1, 45), st.integers(1, 45), st.integers(0, 5)
)
renders = st.tuples(
    st.lists(rectangles, max_size=4), st.none() | rectangles, st.sampled_from([5, 5, 5, 0, 3]), st.booleans()
)


class TestRender:
    @pytest.mark.parametrize(
        "driver, keys",
        [
            ("st7789", SMALL),
            ("st7789", {**SMALL, "buffer_size": 840}),
            ("ili9488", {**SMALL, "buffer_size": 120, "rotation": 90}),
            ("ssd1306", {"panel": "64x48", "rotation": 270}),
        ],
    )
    @settings(max_examples=40, phases=[Phase.generate])  # shrinking a failure takes minutes
    @given(calls=st.lists(renders, min_size=1, max_size=6))
    def test_any_series_of_renders_and_shows_leaves_the_right_glass(self, driver, keys, calls):
        colours = [*palette(driver), BLACK]
        with Simulator(board(driver, **keys)) as sim:
            display = curvebuf.open_display()
            size = (display.width, display.height)
            expected = picture(size, [])
            for shapes, region, background, direct in calls:
                shapes = [(*place, colours[index]) for *place, index in shapes]
                if direct and not display.banded:
                    paint(display, shapes)
                    for x, y, w, h, colour in shapes:
                        expected.paste(colour, (x, y, x + w, y + h))
                    if region:
                        continue  # left for the next call to send
                    display.show()
                else:
                    x, y, w, h = region[:4] if region else (0, 0, *size)
                    raw = display.rgb(*colours[background])
                    display.render(lambda c, shapes=shapes: paint(c, shapes), region and region[:4], raw)
                    expected.paste(
                        picture(size, shapes, colours[background]).crop((x, y, x + w, y + h)), (x, y)
                    )
                assert wrong_pixels(sim.image(), expected) == 0

    @pytest.mark.parametrize("driver, buffer_size", [("st7796", 16384), ("ili9488", 16384), ("st7735", 256)])
    def test_bands_give_the_glass_of_a_whole_frame(self, driver, buffer_size):
        images, calls = [], []
        for limit in (1 << 20, buffer_size):
            with Simulator(board(driver, buffer_size=limit)) as sim:
                display = curvebuf.open_display()
                assert display.banded is (limit == buffer_size) and len(display._store) <= limit
                display.render(lambda canvas: calls.append(canvas) or scene(canvas), background=0x1234)
                images.append(sim.image())
        assert len(images[0].getcolors()) == 6 and wrong_pixels(*images) == 0
        assert len(calls) == 2

    @BOTH
    def test_draw_cannot_leave_its_region(self, buffer_size):
        def draw(canvas):
            canvas.clip()
            canvas.fill(0xFFFF)
            canvas.clip(0, 0, 60, 50)
            canvas.text("#########", 0, 8, 0xFFFF)

        with Simulator(board("st7789", buffer_size=buffer_size, **SMALL)) as sim:
            display = curvebuf.open_display()
            display.render(draw, (10, 11, 30, 25))
            display.show(full=True)
            assert sim.image() == picture((60, 50), [(10, 11, 30, 25, WHITE)])

    def test_drawing_that_an_empty_render_sent_is_cleared_by_the_next(self):
        with Simulator(board("st7789", **SMALL)) as sim:
            display = curvebuf.open_display()
            display.pixel(9, 9, 0xFFFF)
            display.render(print, (70, 0, 5, 5))
            assert sim.image().getbbox() == (9, 9, 10, 10)
            display.render(lambda canvas: None)
            assert sim.image().getbbox() is None

    def test_the_programs_clip_is_lifted_for_draw_and_put_back(self):
        with Simulator(board("st7789", **SMALL)) as sim:
            display = curvebuf.open_display()
            display.clip(0, 0, 5, 5)
            display.render(lambda canvas: canvas.fill(0xFFFF))
            display.fill(0)
            display.show()
            assert sim.image() == picture((60, 50), [(0, 0, 5, 5, BLACK)], WHITE)

    @BOTH
    def test_an_error_in_draw_leaves_the_display_usable(self, buffer_size):
        def failing(canvas):
            canvas.fill(0xFFFF)
            raise ZeroDivisionError

        with Simulator(board("st7789", buffer_size=buffer_size, **SMALL)) as sim:
            display = curvebuf.open_display()
            with pytest.raises(ZeroDivisionError):
                display.render(failing)
            display.show()
            display.render(lambda canvas: canvas.pixel(1, 2, 0xFFFF))
            assert sim.image() == picture((60, 50), [(1, 2, 1, 1, WHITE)])

    @BOTH
    def test_show_inside_draw_does_no_harm_and_render_inside_it_is_refused(self, buffer_size):
        with Simulator(board("st7789", buffer_size=buffer_size, **SMALL)) as sim:
            display = curvebuf.open_display()
            display.render(lambda canvas: (canvas.fill(0xFFFF), canvas.show()))
            assert sim.image() == picture((60, 50), [], WHITE)
            with pytest.raises(RuntimeError, match="inside draw"):
                display.render(lambda canvas: canvas.render(print))

    @pytest.mark.parametrize(
        "arguments, name",
        [
            ((None,), "draw"),
            ((print, (1, 2, 3)), "region"),
            ((print, (0, 0, "wide", 1)), "region"),
            ((print, (0, float("nan"), 1, 1)), "region"),
            ((print, None, (0, 0, 0)), "background"),
        ],
    )
    def test_bad_arguments_are_named(self, arguments, name):
        with Simulator(), pytest.raises((TypeError, ValueError), match=name):
            curvebuf.open_display().render(*arguments)

    @BOTH
    def test_two_tasks_rendering_at_once_end_on_the_later_picture(self, buffer_size):
        async def main():
            first = asyncio.create_task(display.render_async(lambda canvas: canvas.fill(0xFFFF)))
            await asyncio.sleep(0)
            await asyncio.gather(first, display.render_async(lambda canvas: paint(canvas, shape)))

        shape = [(3, 4, 20, 40, RED)]
        with Simulator(board("st7789", buffer_size=buffer_size, **SMALL)) as sim:
            display = curvebuf.open_display()
            asyncio.run(main())
            assert sim.image() == picture((60, 50), shape)

    @pytest.mark.parametrize(
        "draw",
        [
            lambda display: display.fill(1),
            lambda display: display.pixel(1, 1, 1),
            lambda display: display.pixel(1, 1),
            lambda display: display.line(0, 0, 9, 9, 1),
            lambda display: display.circle(9, 9, 5, 1, True),
            lambda display: display.cubic(0, 0, 9, 0, 0, 9, 9, 9, 1),
            lambda display: display.text("lost", 0, 0, 1),
        ],
    )
    def test_drawing_outside_render_on_bands_is_an_error(self, draw):
        with Simulator("pico-ili9488"):
            display = curvebuf.open_display()
            assert display.rgb(255, 255, 255) == 0xFFFF
            with pytest.raises(RuntimeError, match=r"draw inside render\(draw\)"):
                draw(display)

    @BOTH
    def test_capture_finishes_a_picture_that_ctrl_c_interrupted(self, buffer_size):
        def draw(canvas):
            if interrupts:
                raise interrupts.pop()
            canvas.fill(0xFFFF)

        interrupts, frame = [KeyboardInterrupt], bytearray()
        with Simulator(board("st7789", buffer_size=buffer_size, **SMALL)):
            display = curvebuf.open_display()
            with pytest.raises(KeyboardInterrupt):
                display.render(draw)
            display._capture(lambda y, rows, buffer: frame.extend(buffer))
        assert frame == b"\xff" * 6000

    @BOTH
    def test_capture_gives_the_picture_and_sends_nothing(self, buffer_size):
        with Simulator(board("st7789", buffer_size=buffer_size, **SMALL)) as sim:
            display = curvebuf.open_display()
            display.render(lambda canvas: paint(canvas, [(5, 5, 30, 30, RED)]))
            display.render(lambda canvas: None, (20, 22, 25, 9), 0xFFFF)
            frame, sim.bytes_sent = bytearray(), 0
            display._capture(lambda y, rows, buffer: frame.extend(buffer))
            frame[0::2], frame[1::2] = frame[1::2], frame[0::2]
            assert Image.frombytes("RGB", (60, 50), bytes(frame), "raw", "BGR;16") == sim.image()
            assert sim.bytes_sent == 0

"""`render` sends only what changed, and the glass always equals a picture that is drawn afresh."""

import math
from pathlib import Path

import pytest

import curvebuf
from curvebuf_tools import resources, standins
from curvebuf_tools.simulator import Simulator
from support import interpreters
from support.panels import board, wrong_pixels

with standins.enable():
    import framebuf
    import machine

    from support import film


@pytest.fixture(autouse=True)
def framebuf_and_the_rest():
    with standins.enable():
        yield


ASSETS = f"{resources.FIRMWARE}/assets/"
SMALL = {"panel": "60x50", "offset": (3, 4)}
BOTH = pytest.mark.parametrize("buffer_size", [None, 9600])
WHITE = 0xFFFF


@pytest.fixture
def glass(buffer_size):
    display = film.Glass(240, 240, buffer_size)
    yield display
    display._inherit(display._wiring, 0)


def cost(glass, *draws):
    """The bytes sent for the last picture, which must then be on the glass."""
    for draw in draws:
        before = glass.sent
        glass.render(draw)
    fresh = bytearray(len(glass.pixels))
    draw(curvebuf.Canvas(fresh, glass.width, glass.height, framebuf.RGB565))
    assert glass.pixels == fresh
    return glass.sent - before


class TestFilms:
    @pytest.mark.parametrize("seeds", [range(24), pytest.param(range(24, 400), marks=pytest.mark.slow)])
    def test_in_machine_code(self, seeds):
        source = f"import film\nfor seed in {seeds!r}:\n"
        source += f"    print(film.play(seed, 50, (150, 110), 3000 if seed & 1 else None, {ASSETS!r}))"
        sent = interpreters.run("micropython", source, {"film.py": Path(film.__file__).read_bytes()}).split()
        assert len(sent) == len(seeds)

    @pytest.mark.parametrize(
        "seed, driver, keys",
        [
            (1, "st7789", SMALL),
            (2, "ili9488", {**SMALL, "buffer_size": 1200, "rotation": 90}),
            (3, "ssd1351", {"panel": "60x50", "offset": (0, 0), "buffer_size": 840}),
            (4, "ssd1306", {"panel": "64x48", "rotation": 270}),
            (5, "sh1106", {"panel": "64x32", "offset": (2, 0)}),
            (6, "ssd1327", {"panel": "41x30", "offset": (3, 4), "rotation": 90}),
            (7, "ssd1680", {**SMALL, "partial": True}),
        ],
    )
    def test_on_every_kind_of_panel(self, seed, driver, keys, monkeypatch):
        def flaky(self, data):
            fuse[0] -= 1
            if fuse[0] == -1:
                raise OSError(5)
            write(self, data)

        fuse, write, frames = [-1], machine.SPI.write, []
        monkeypatch.setattr(machine.SPI, "write", flaky)
        with Simulator(board(driver, **keys)) as sim:
            story = film.Film(curvebuf.open_display(), seed, ASSETS, lambda after: fuse.__setitem__(0, after))
            for _ in range(25):
                story.frame()
                frames.append((bytes(story.expected), sim.image()))
        with Simulator(board(driver, **{**keys, "buffer_size": 1 << 20})) as sim:
            display = curvebuf.open_display()
            for index, (expected, image) in enumerate(frames):
                display._store[:] = expected
                display.show(full=True)
                assert wrong_pixels(image, sim.image()) == 0, index
        assert len({expected for expected, _ in frames}) > 5


@BOTH
class TestCosts:
    def test_one_digit_of_a_long_line(self, glass):
        font = curvebuf.Font.load(ASSETS + "sans.cbf")

        def line(digit):
            return lambda canvas: canvas.write(font, f"Pressure 101{digit}", 4, 100, 32, WHITE)

        assert 0 < cost(glass, line(3), line(4)) < 2 * 24 * 30

    def test_a_long_diagonal_needle(self, glass):
        def needle(degrees):
            x, y = 220 * math.cos(math.radians(degrees)), 220 * math.sin(math.radians(degrees))
            return lambda canvas: canvas.line(20, 20, 20 + x, 20 + y, WHITE, width=3, aa=True, cap="round")

        assert 0 < cost(glass, needle(44), needle(45)) < 2 * 156 * 156 / 3

    def test_a_filled_needle(self, glass):
        def needle(tip):
            path = curvebuf.Path().move_to(16, 24).line_to(24, 16).line_to(tip, 180).close()
            return lambda canvas: canvas.fill_path(path, WHITE, aa=True)

        assert 0 < cost(glass, needle(180), needle(183)) < 2 * 164 * 164 / 2

    def test_the_end_of_a_wide_arc(self, glass):
        def bar(end):
            return lambda canvas: canvas.arc(120, 120, 100, 135, end, WHITE, width=12, cap="round", aa=True)

        assert 0 < cost(glass, bar(370), bar(374)) < 2 * 30 * 45

    def test_a_ring_leaves_its_inside_alone(self, glass):
        def ring(c):
            return lambda canvas: canvas.circle(120, 120, 110, c, width=4, aa=True)

        assert 0 < cost(glass, ring(WHITE), ring(0x1234)) < 2 * 224 * 224 / 2

    def test_the_end_of_a_bar(self, glass):
        def bar(length):
            return lambda canvas: canvas.fill_rect(10, 100, length, 30, WHITE)

        assert 0 < cost(glass, bar(200), bar(203)) <= 2 * 64 * 30

    def test_a_shape_that_appears_under_others_costs_only_its_own_area(self, glass):
        def rows(canvas):
            for y in range(0, 240, 12):
                canvas.hline(0, y, 240, WHITE)

        assert cost(glass, rows, lambda canvas: (canvas.fill_rect(5, 5, 9, 9, 7), rows(canvas))) == 2 * 81

    def test_a_translucent_stroke_that_is_cut_in_two_blends_twice_where_it_crosses_itself(self, glass):
        points = [(10, 10), (60, 60), (90, 60), (130, 70), (170, 50), (130, 30), (90, 10), (60, 10), (10, 60)]

        def strokes(*lines):
            return lambda canvas: [
                canvas.polyline(line, WHITE, width=5, alpha=99, join="bevel") for line in lines
            ]

        assert cost(glass, strokes(points), strokes(points[:5], points[4:]))

    def test_a_region_sends_only_its_changes_and_the_rest_follows_later(self, glass):
        def dots(c):
            return lambda canvas: (canvas.pixel(5, 5, c), canvas.pixel(200, 200, c))

        glass.render(dots(1))
        for expected in (2, 0):
            glass.sent = 0
            glass.render(dots(2), (0, 0, 100, 100))
            assert glass.sent == expected
        assert cost(glass, dots(2)) == 2

    def test_a_pixel_that_is_read_far_from_where_it_is_used(self, glass):
        def swatch(c):
            def draw(canvas):
                canvas.circle(9, 9, 5.5, c, True, aa=True)
                canvas.fill_rect(200, 200, 4, 4, canvas.pixel(15, 9))

            return draw

        assert cost(glass, swatch(WHITE), swatch(WHITE)) == 0
        assert 0 < cost(glass, swatch(0x1F00)) < 600

    def test_a_screenshot_costs_the_next_frame_nothing(self, glass):
        glass.render(draw := lambda canvas: canvas.fill_rect(9, 9, 200, 200, WHITE))
        glass._capture(lambda *_: None)
        assert cost(glass, draw) == 0


@BOTH
class TestWhatDoesNotFit:
    def test_more_commands_than_are_kept(self, glass, buffer_size):
        def stars(last):
            def draw(canvas):
                runs.append(canvas is glass)
                for at in range(600):
                    canvas.pixel(at * 7 % 240, at * 11 % 239, last if at == 599 else WHITE)

            return draw

        runs = []
        assert cost(glass, stars(1), stars(1)) == 0
        runs.clear()
        assert cost(glass, stars(2)) == 2
        assert runs.count(True) == (2 if buffer_size else 1)

    def test_more_marks_than_are_kept(self, glass):
        def wave(last):
            points = [(at / 4, 20 + at % 2) for at in range(900)] + [(230, last)]
            return lambda canvas: canvas.polyline(points, WHITE)

        assert cost(glass, wave(20), wave(20)) == 0
        assert cost(glass, wave(90))

    def test_a_large_source_that_changes_within_the_frame(self, glass):
        source = framebuf.FrameBuffer(bytearray(2 * 50 * 50), 50, 50, framebuf.RGB565)

        def twice(*colours):
            return lambda canvas: [
                (source.fill(c), canvas.blit(source, 99 * at, 9)) for at, c in enumerate(colours)
            ]

        assert cost(glass, twice(1, 2), twice(1, 2)) == 0
        assert cost(glass, twice(1, 3)) == 2 * 50 * 50

    def test_a_function_that_draws_another_picture_each_time_spoils_only_that_frame(self, glass):
        def stars(colours):
            def draw(canvas):
                c = next(colours)
                for at in range(600):
                    canvas.pixel(at % 240, at // 3, c)

            return draw

        assert cost(glass, stars(iter(range(1, 99))), stars(iter([1] * 99))) or not glass.banded


def test_an_epaper_frame_with_no_change_causes_no_refresh():
    def draw(canvas):
        canvas.text("21", 5, 5, 0)
        canvas.pixel(9, 30, 1 - canvas.pixel(9, 30))

    with Simulator(board("ssd1680", **SMALL)) as sim:
        display = curvebuf.open_display()
        display.render(draw, background=1)
        display.sleep()
        sim.bytes_sent = 0
        display.render(draw, background=1)
        display.render(draw, (0, 0, 30, 40), 1)
        assert sim.panel.controller.refreshes == ["full"] and sim.bytes_sent == 0


def test_bands_shrink_when_the_heap_runs_out():
    def hungry(canvas):
        if len(display._store) > 10_000:
            raise MemoryError
        canvas.fill_rect(3, 4, 200, 210, WHITE)

    with Simulator("pico-lcd-1.3", heap=120_000) as sim:
        display = curvebuf.open_display()
        first = len(display._store)
        display.render(id)
        assert display.banded and first < 10_000 < len(display._store)
        display.render(hungry)
        assert sim.image().getbbox() == (3, 4, 203, 214)
        with pytest.raises(MemoryError):
            display.render(lambda canvas: bytearray(1 << 60))
        display.render(print)
        assert sim.image().getbbox() is None


@pytest.mark.pico
@pytest.mark.slow
def test_two_round_panels_draw_on_one_pico():
    source = """
import curvebuf, gc
curvebuf._load("drivers._bus").time = type("Instant", (), {"sleep_ms": id})
eyes = [curvebuf.open_display(dict(driver="gc9a01", spi=1, dc=8, cs=cs)) for cs in (9, 13)]
font = curvebuf.Font.load("sans.cbf")
iris = curvebuf.RadialGradient(120, 120, 30, ((0, (0, 0, 90)), (1, (90, 200, 255))))
def draw(canvas):
    canvas.circle(120, 120, 30, iris, True, aa=True)
    canvas.write(font, "Hello", 90, 200, 24, 0xFFFF)
for eye in eyes:
    eye.render(draw)
def middle(y, rows, pixels):
    if y <= 120 < y + rows:
        print(sum(memoryview(pixels)[(120 - y) * 480 :][:480]), eye.banded, gc.mem_free())
for eye in eyes:
    eye._capture(middle)
"""
    printed = interpreters.run("pico", source, {"sans.cbf": Path(ASSETS, "sans.cbf").read_bytes()})
    print(printed)
    first, second = (int(line.split()[0]) for line in printed.splitlines())
    assert first == second > 0

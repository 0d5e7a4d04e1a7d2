"""Random films: frames that differ a little, with accidents between them. MicroPython runs this too.

The oracle is a plain `Canvas`, on which each frame is drawn afresh, one call after another.
"""

import asyncio
import random

import framebuf

from curvebuf import Canvas, Display, Drawing, Font, LinearGradient, Path

pick, between = random.choice, random.randint


class Glass(Display):
    """A colour display whose panel is a FrameBuffer."""

    def __init__(self, width, height, buffer_size):
        super().__init__(object(), width, height, framebuf.RGB565, 0, buffer_size)
        self.pixels = bytearray(2 * width * height)
        self.panel = framebuf.FrameBuffer(self.pixels, width, height, framebuf.RGB565)
        self.sent, self.fuse = 0, -1
        self._blank()

    def _send(self, left, top, right, bottom):
        width, height = right - left + 1, bottom - top + 1
        self.fuse -= 1
        if self.fuse == -1:
            self.panel.fill_rect(left, top, width, height // 2, 0x1234)
            raise OSError(5)
        start = 0 if self.banded else 2 * (top * self.width + left)
        stride = 2 * (width if self.banded else self.width)
        for row in range(height):
            to, at = 2 * ((top + row) * self.width + left), start + row * stride
            self.pixels[to : to + 2 * width] = self._buffer[at : at + 2 * width]
        self.sent += 2 * width * height

    def _power(self, on):
        pass


class Scene:
    """A list of calls, as [name, numbers, colour, keywords], which `change` alters a little."""

    def __init__(self, display, folder, kinds=None):
        self.width, self.height, self.banded = display.width, display.height, display.banded
        self.colours = [display.rgb(*[between(0, 255) for _ in range(3)]) for _ in range(4)]
        self.colours += [0, display.rgb(255, 255, 255)]
        self.font, self.icon = Font.load(folder + "sans.cbf"), Drawing.load(folder + "sun.cbd")
        self.sprite = framebuf.FrameBuffer(bytearray(128), 8, 8, display.format)
        self.path = Path()
        self.part = display.record(self.face)
        self.kinds = kinds or list(KINDS)
        self.calls = [self.invent() for _ in range(between(2, 9))]
        self.crowd = 0

    def face(self, canvas):
        canvas.circle(0, 0, 11.5, self.colours[0], width=3, aa=True)
        canvas.text("12", -8, -4, self.colours[5])

    def number(self, index):
        whole = between(-5, (self.height if index & 1 else self.width) + 5)
        return whole + pick((0, 0, 0.5, random.random()))

    def invent(self):
        name = pick(self.kinds)
        style = {}
        if name in STROKES:
            style = {"width": pick((1, 1, 2, 3.5, 9)), "aa": pick((False, True, True))}
            style.update(cap=pick(("butt", "round", "square")), join=pick(("miter", "round", "bevel")))
            style.update(alpha=pick((255, 255, 140)), dash=pick((None, None, None, (4, 3))))
        return [name, [self.number(index) for index in range(KINDS[name])], pick(self.colours), style]

    def change(self):
        calls, at = self.calls, between(0, len(self.calls) - 1)
        name, numbers, colour, style = call = calls[at]
        way, index = between(0, 13), between(0, len(numbers) - 1)
        if way < 5:
            numbers[index] += pick((1, -1, 0.3, -4, 17))
        elif way == 5:
            call[2] = pick(self.colours)
        elif way == 6 and len(calls) > 1:
            del calls[at]
        elif way == 7:
            calls.insert(at, self.invent())
        elif way == 8:
            calls.insert(between(0, len(calls) - 1), calls.pop(at))
        elif way == 9:
            calls.insert(between(0, len(calls)), [name, numbers[:], colour, dict(style)])
        elif way == 10 and style:
            key, other = pick(list(style)), self.invent()[3]
            style[key] = other.get(key, style[key])
        elif way == 11 and name == "polyline" and len(numbers) > 4:
            index = 2 * between(1, len(numbers) // 2 - 2)
            calls.insert(at + 1, [name, numbers[index:], colour, dict(style)])
            del numbers[index + 2 :]
        elif way == 12 and name in ("polyline", "cubic_spline"):
            numbers += [self.number(0), self.number(1)]

    def has(self, *names):
        return any(call[0] in names for call in self.calls)

    def draw(self, canvas):
        for index in range(self.crowd):
            canvas.pixel(index * 7 % self.width, index * 3 % self.height, self.colours[index & 3])
        for name, numbers, colour, style in self.calls:
            self.call(canvas, name, numbers, colour, style)

    def call(self, canvas, name, n, c, style):
        points = [(n[at], n[at + 1]) for at in range(0, len(n) - 1, 2)]
        x, y = int(n[0]), int(n[1])
        if name in ("line", "quad", "cubic"):
            getattr(canvas, name)(*n + [c], **style)
        elif name in ("polyline", "cubic_spline"):
            getattr(canvas, name)(points, c, closed=x % 5 == 0 and len(points) > 2, **style)
        elif name in ("arc", "pie"):
            filled = (True,) if name == "pie" and y & 1 else ()
            getattr(canvas, name)(n[0], n[1], abs(n[2]) / 2, 5 * n[3], 5 * n[4], c, *filled, **style)
        elif name == "ellipse":
            canvas.ellipse(n[0], n[1], abs(n[2]) / 2, abs(n[3]) / 2, c, y % 3 == 0, **style)
        elif name == "round_rect":
            canvas.round_rect(n[0], n[1], abs(n[2]), abs(n[3]) / 2, abs(n[4]) / 9, c, y % 4 != 0, **style)
        elif name in ("stroke_path", "fill_path"):
            self.path.__init__()  # one Path, changed in place
            self.path.move_to(*n[:2]).quad_to(*n[2:6]).close().move_to(*n[6:8]).line_to(*n[8:10]).line_to(
                *n[10:]
            ).close()
            if y & 1:
                self.path.move_to(*n[2:4]).line_to(*n[6:8]).line_to(x, y)
            getattr(canvas, name)(self.path, c, **(style or {"aa": x % 3 != 0}))
        elif name == "gradient":
            canvas.fill_rect(
                x, y, 30, 20, LinearGradient(x, y, n[2], n[3] + 0.1, ((0, c), (1, self.colours[1])))
            )
        elif name in ("fill_rect", "rect"):
            getattr(canvas, name)(*n + [c])
        elif name == "clip":
            canvas.clip(x - 20, y - 20, n[2] + 30, n[3] + 30)
        elif name == "write":
            canvas.write(self.font, f"{n[2]:.1f}°", n[0], n[1], 14, c)
        elif name == "draw":
            canvas.draw(self.icon, n[0], n[1], 18, c)
        elif name == "text":
            canvas.text(str(int(n[2])), x, y, c)
        elif name == "poly":
            canvas.poly(0, 0, n, c, True)
        elif name == "blit":
            self.sprite.fill(c)  # one source, changed in place
            self.sprite.pixel(int(n[2]) & 7, int(n[3]) & 7, self.colours[5])
            canvas.blit(self.sprite, x, y)
        elif name == "replay":
            canvas.replay(self.part, x, y) if isinstance(canvas, Display) else self.moved_face(canvas, x, y)
        elif name == "read":
            found = canvas.pixel(x, y)
            if found is not None:
                canvas.hline(x, y, 9, found ^ c)
        else:
            canvas.scroll(x % 7 - 3, 0 if self.banded else y % 7 - 3)

    def moved_face(self, canvas, x, y):
        canvas.circle(x, y, 11.5, self.colours[0], width=3, aa=True)
        canvas.text("12", x - 8, y - 4, self.colours[5])


STROKES = {
    "line": 4, "quad": 6, "cubic": 8, "polyline": 10, "cubic_spline": 8, "arc": 5, "pie": 5, "ellipse": 4,
    "round_rect": 5, "stroke_path": 12,
}  # fmt: skip
KINDS = {
    "fill_path": 12, "gradient": 4, "fill_rect": 4, "rect": 4, "clip": 4, "write": 3, "draw": 2, "text": 3,
    "poly": 6, "blit": 4, "replay": 2, "read": 2, "scroll": 2,
}  # fmt: skip
KINDS.update(STROKES)


class Film:
    """`frame()` changes the display somehow. Afterwards its glass should show `expected`."""

    def __init__(self, display, seed, folder, break_bus):
        random.seed(seed)
        self.display, self.break_bus = display, break_bus
        self.scene = Scene(display, folder)
        self.expected, self.canvas = self.blank()
        self.background = 0
        self.whole = False  # whether the glass shows the scene as it is, and nothing else

    def blank(self):
        display = self.display
        pixels = bytearray(2 * display.width * display.height if display.banded else len(display._store))
        return pixels, Canvas(pixels, display.width, display.height, display.format)

    def render(self, region=None, render=None):
        fresh = self.blank()[1]
        fresh.fill(self.background)
        self.scene.draw(fresh)
        self.canvas.clip(*region or ())
        self.canvas.blit(fresh, 0, 0)
        self.canvas.clip()
        self.whole = region is None
        (render or self.display.render)(self.scene.draw, region, self.background)

    def frame(self):
        display, scene, accident = self.display, self.scene, between(0, 24)
        for _ in range(pick((1, 1, 1, 2, 4))):
            scene.change()
        if accident == 0:
            self.background = pick(scene.colours)
        elif accident == 1:
            scene.crowd = pick((0, 0, 500, 501))
        elif accident == 2 and not display.banded:
            call = Scene.invent(scene)
            for canvas in (display, self.canvas):
                scene.call(canvas, *call)
                canvas.clip()
            if between(0, 1):
                self.whole = False
                return display.show()
        elif accident == 3:
            self.fail(lambda: display.render(lambda canvas: (scene.draw(canvas), 1 // 0)), ZeroDivisionError)
            return self.render()
        elif accident == 4:
            self.break_bus(between(0, 4))
            self.fail(self.render, OSError)
            self.break_bus(-1)
            if between(0, 1):
                return display.show()
            scene.change()
            return self.render()
        elif accident == 5:
            display.sleep()
            self.render()
            return display.wake()
        elif accident == 6:
            return self.render(None, lambda *call: asyncio.run(display.render_async(*call)))
        elif accident == 7:
            self.render(None, lambda *call: asyncio.run(self.cancelled(display.render_async(*call))))
            scene.change()
            return self.render()
        elif accident == 8:
            self.render()
            return self.screenshot()
        elif accident == 9:
            self.render()
            return display.show(full=True)
        region = None
        if accident > 20 and not scene.has("read", "scroll"):
            region = [int(scene.number(index)) for index in range(4)]
        self.render(region)

    def fail(self, action, kind):
        try:
            action()
        except kind:
            pass

    async def cancelled(self, work):
        task = asyncio.create_task(work)
        for _ in range(between(1, 3)):
            await asyncio.sleep(0)
        task.cancel()
        await asyncio.sleep(0)

    def screenshot(self):
        picture = bytearray()
        self.display._capture(lambda y, rows, buffer: picture.extend(buffer))
        assert picture == self.expected, "the screenshot differs"


def play(seed, frames, size, buffer_size, folder=""):
    """A film on a `Glass`. Returns the bytes sent."""
    glass = Glass(*size + (buffer_size,))
    film = Film(glass, seed, folder, lambda after: setattr(glass, "fuse", after))
    for frame in range(frames):
        before = repr(film.scene.calls)
        film.frame()
        assert glass.pixels == film.expected, (seed, frame, before, film.scene.calls)
        if film.whole and frame % 4 == 0 and not film.scene.has("scroll", "read" if film.scene.crowd else ""):
            sent = glass.sent
            film.render()
            assert glass.sent == sent, (seed, frame, "sent with no change", film.scene.calls)
    glass._inherit(glass._wiring, 0)
    return glass.sent

"""Stand-ins with the interfaces of other people's drivers. It runs under MicroPython too.

Each has `seen(x, y)`: the (r, g, b) on its glass, decoded as its panel would and never through its `rgb`.
"""

import framebuf

W, H = 48, 40


def from_565(value):
    return (value >> 11) * 255 // 31, (value >> 5 & 63) * 255 // 63, (value & 31) * 255 // 31


def to_565(r, g, b):
    return r >> 3 << 11 | g >> 2 << 5 | b >> 3


def swap(value):
    return value >> 8 | (value & 255) << 8


class Lcd(framebuf.FrameBuffer):
    """As Waveshare's: the buffer goes to the panel as it lies."""

    mode = framebuf.RGB565
    step = 9  # the most between two levels of a channel

    def __init__(self):
        self.width, self.height = W, H
        self.palette = framebuf.FrameBuffer(bytearray(4), 2, 1, self.mode)
        self.buffer = bytearray(2 * W * H)
        super().__init__(self.buffer, W, H, self.mode)

    def seen(self, x, y):
        return self.decode(self.pixel(x, y))

    def decode(self, raw):
        return from_565(swap(raw))


class HighFirst(Lcd):
    """As nano-gui's ssd1331_16bit."""

    rgb = staticmethod(lambda r, g, b: swap(to_565(r, g, b)))


class LowFirst(Lcd):
    rgb, decode = staticmethod(to_565), staticmethod(from_565)


class BlueFirst(Lcd):
    """As nano-gui's ssd1351_16bit."""

    rgb = staticmethod(lambda r, g, b: swap(to_565(b, g, r)))

    def decode(self, raw):
        b, g, r = from_565(swap(raw))
        return r, g, b


class Negative(Lcd):
    rgb = staticmethod(lambda r, g, b: to_565(r, g, b) ^ 0xFFFF)
    decode = staticmethod(lambda raw: from_565(raw ^ 0xFFFF))


class Bits444(Lcd):
    step = 17
    rgb = staticmethod(lambda r, g, b: r >> 4 << 8 | g >> 4 << 4 | b >> 4)
    decode = staticmethod(lambda raw: ((raw >> 8) * 17, (raw >> 4 & 15) * 17, (raw & 15) * 17))


class Bits332(Lcd):
    """As nano-gui's ssd1351 and st7735r."""

    mode, step = framebuf.GS8, 85
    rgb = staticmethod(lambda r, g, b: r >> 5 << 5 | g >> 5 << 2 | b >> 6)
    decode = staticmethod(lambda raw: ((raw >> 5) * 255 // 7, (raw >> 2 & 7) * 255 // 7, (raw & 3) * 85))


class Bits233(Bits332):
    rgb = staticmethod(lambda r, g, b: b >> 6 << 6 | g >> 5 << 3 | r >> 5)
    decode = staticmethod(lambda raw: ((raw & 7) * 255 // 7, (raw >> 3 & 7) * 255 // 7, (raw >> 6) * 85))


class Indexed(HighFirst):
    """As nano-gui's ili9341."""

    mode = framebuf.GS4_HMSB
    invert = 0
    grey = False

    def __init__(self, colours=()):
        super().__init__()
        self.lut = bytearray(32)
        for index in range(16):
            self.define(index, colours[index] if index < len(colours) else (0, 0, 0))

    def define(self, index, colour):
        raw = self.rgb(*colour)
        self.lut[2 * index], self.lut[2 * index + 1] = raw & 255, raw >> 8

    def greyscale(self):
        return self.grey

    def decode(self, raw):
        entry = self.lut[2 * raw] << 8 | self.lut[2 * raw + 1]
        return (17 * raw,) * 3 if self.grey else from_565(entry ^ self.invert)


class IndexedNegative(Indexed):
    """As nano-gui's st7789_4bit."""

    invert = 0xFFFF
    rgb = staticmethod(lambda r, g, b: swap(to_565(r, g, b)) ^ 0xFFFF)


class Windows:
    """A panel with no buffer, which counts the windows that are opened on its bus."""

    step = 9
    decode = staticmethod(from_565)

    def __init__(self):
        self.glass, self.windows = [0] * (W * H), 0

    def _window(self, x, y, w, h, c):
        assert 0 <= x < x + w <= W and 0 <= y < y + h <= H and c >= 0
        self.windows += 1
        for row in range(y, y + h):
            self.glass[row * W + x : row * W + x + w] = [c] * w

    def seen(self, x, y):
        return self.decode(self.glass[y * W + x])


class St7789(Windows):
    """As st7789py and gc9a01py."""

    width, height = W, H

    def pixel(self, x, y, color):
        self._window(x, y, 1, 1, color)

    def fill_rect(self, x, y, width, height, color):
        self._window(x, y, width, height, color)


class SizeMethods(St7789):
    """As the st7789 module in C."""

    def width(self):
        return W

    def height(self):
        return H


class Ili9341(Windows):
    """As rdagger's."""

    width, height = W, H
    draw_pixel, fill_rectangle = St7789.pixel, St7789.fill_rect


class Rows(Windows):
    width, height = W, H
    set_pixel = St7789.pixel

    def hline(self, x, y, w, c):
        self._window(x, y, w, 1, c)


class St7735(Windows):
    """As boochow's."""

    def size(self):
        return W, H

    def rgb(self, on=True):
        raise AssertionError("this sets the panel's order of colours")

    def pixel(self, at, c):
        self._window(at[0], at[1], 1, 1, c)

    def fillrect(self, at, size, c):
        self._window(at[0], at[1], size[0], size[1], c)


class Readable(Ili9341):
    """As Adafruit's rgb_display."""

    def pixel(self, x, y, c=None):
        return self.glass[y * W + x] if c is None else self._window(x, y, 1, 1, c)


def _copy(panel, data, x, y, w, h):
    assert 0 <= x < x + w <= W and 0 <= y < y + h <= H and len(data) == 2 * w * h
    panel.windows += 1
    for at in range(w * h):
        panel.glass[(y + at // w) * W + x + at % w] = data[2 * at] << 8 | data[2 * at + 1]


def _copy_between(panel, x0, y0, x1, y1, data):
    _copy(panel, data, x0, y0, x1 - x0 + 1, y1 - y0 + 1)


class Blitting(St7789):
    blit_buffer = _copy


class Blocks(Ili9341):
    block = _copy_between


class Images(St7735):
    image = _copy_between


class ReadsAndBlits(Readable):
    blit_buffer = _copy


class ReadsBlack(ReadsAndBlits):
    """Its panel has no MISO wire."""

    answer = staticmethod(lambda raw: 0)

    def pixel(self, x, y, c=None):
        return self.answer(self.glass[y * W + x]) if c is None else self._window(x, y, 1, 1, c)


class ReadsWhite(ReadsBlack):
    answer = staticmethod(lambda raw: 0xFFFF)


class ReadsWrongly(ReadsBlack):
    """As jeffmer's ili9341, which takes green for blue."""

    answer = staticmethod(lambda raw: raw & 0xF800 | (raw & 31) << 6 | raw >> 6 & 31)


class Lcd160(Windows):
    """As micropython-lib's lcd160cr."""

    w, h = W, H
    set_pixel = St7789.pixel
    rgb = staticmethod(lambda r, g, b: to_565(b, g, r))
    decode = staticmethod(lambda raw: BlueFirst.decode(None, swap(raw)))

    def get_pixel(self, x, y):
        return self.glass[y * W + x]


class TrueColour(Readable):
    rgb = staticmethod(lambda r, g, b: r << 16 | g << 8 | b)
    decode = staticmethod(lambda raw: (raw >> 16, raw >> 8 & 255, raw & 255))


class WriteOnlyBlueFirst(St7789):
    rgb = staticmethod(lambda r, g, b: to_565(b, g, r))
    decode = staticmethod(lambda raw: BlueFirst.decode(None, swap(raw)))


class Holder:
    """As rdagger's ssd1309, whose last argument is no colour."""

    def __init__(self):
        self.width, self.height = W, H
        self.monoFB = framebuf.FrameBuffer(bytearray(W * H // 8), W, H, framebuf.MONO_VLSB)
        self.glyph = framebuf.FrameBuffer(bytearray(8), 8, 8, framebuf.MONO_VLSB)

    def draw_pixel(self, x, y, invert=False):
        self.monoFB.pixel(x, y, invert ^ 1)

    def seen(self, x, y):
        return (255 * self.monoFB.pixel(x, y),) * 3


class Max7219:
    """As mcauser's, which tells no size."""

    def __init__(self):
        self.framebuf = frame = framebuf.FrameBuffer(bytearray(W * H // 8), W, H, framebuf.MONO_HLSB)
        self.pixel, self.fill_rect = frame.pixel, frame.fill_rect

    def seen(self, x, y):
        return (255 * self.framebuf.pixel(x, y),) * 3


class Forwarder(Holder):
    """It is upside down, which only its `pixel` knows."""

    def pixel(self, x, y, c):
        self.monoFB.pixel(W - 1 - x, H - 1 - y, c)

    def seen(self, x, y):
        return super().seen(W - 1 - x, H - 1 - y)


class GreyForwarder:
    """As mcauser's ssd1327."""

    def __init__(self):
        self.framebuf = framebuf.FrameBuffer(bytearray(W * H // 2), W, H, framebuf.GS4_HMSB)

    def pixel(self, x, y, c):
        self.framebuf.pixel(x, y, c)

    def seen(self, x, y):
        return (17 * self.framebuf.pixel(x, y),) * 3


class Wrapper:
    """A program's own class around a driver."""

    step = 85

    def __init__(self):
        self.panel = Bits332()
        self.seen = self.panel.seen


class SevenInks(Lcd):
    """As Waveshare's 5.65" e-paper."""

    mode = framebuf.GS4_HMSB
    Black, White, Green, Blue, Red, Yellow, Orange = range(7)
    INKS = (0, 0, 0), (255, 255, 255), (0, 255, 0), (0, 0, 255), (255, 0, 0), (255, 255, 0), (255, 128, 0)

    def decode(self, raw):
        return self.INKS[raw]


class ColourHolder:
    step = 9

    def __init__(self):
        self.frame = Lcd()
        self.seen = self.frame.seen


class Sh1106(framebuf.FrameBuffer):
    """As robert-hh's. Only the pages that it was told of reach the glass."""

    across = True  # when it is turned, its pages follow x

    def __init__(self, rotate90=False):
        self.rotate90, self.pages = rotate90, set()
        self.width, self.height = (H, W) if rotate90 and self.across else (W, H)
        mode = framebuf.MONO_HMSB if rotate90 == self.across else framebuf.MONO_VLSB
        super().__init__(bytearray(W * H // 8), W, H, mode)

    def register_updates(self, y0, y1):
        self.pages.update(range(y0 // 8, y1 // 8 + 1))

    def seen(self, x, y):
        page = (x if self.rotate90 and self.across else y) // 8
        return (255 * self.pixel(x, y) * (page in self.pages),) * 3


class Sh1107(Sh1106):
    """As peter-l5's, whose pages always follow y."""

    across = False


class TwoInks:
    """As Waveshare's e-paper in black and red."""

    def __init__(self):
        self.width, self.height = W, H
        self.imageblack, self.imagered = Holder().monoFB, Holder().monoFB

"""Takes what the kernels draw to a driver's own methods."""

from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MAGENTA = const(0xF81F)
_TOP_BITS = const(0x8410)  # of red, green and blue
_NEVER = const(1 << 29)
_STRIP = const(128)  # pixels
_LONG = const(16)  # a run that is worth its own window


def page_watcher(driver: "Any", turned: bool) -> "Any":
    """Tells a driver the rows that are drawn on; or the columns, if its pages follow those."""
    if turned:
        return lambda left, top, right, bottom: driver.register_updates(left, right)
    return lambda left, top, right, bottom: driver.register_updates(top, bottom)


class Runs:
    """Stands for a buffer. Each call may cost a window on the bus, so it joins neighbours of one colour.

    MicroPython does not tell a method's arguments, so the first call of each finds how it takes them.
    """

    doubted_from = _NEVER  # the first write of so high a colour tests whether what is read is true

    def __init__(self, pixel: "Any", rectangle: "Any", row: "Any", read: "Any") -> None:
        self._pixel, self._rectangle, self._row, self._read = pixel, rectangle, row, read
        self._rectangle_paired = self._pixel_paired = False
        self._x = self._y = self._w = self._h = self._c = 0  # the box that is held back, if it has a width

    def read(self, x: int, y: int) -> int:
        """-1 if it cannot be read."""
        if not self._read:
            return -1
        if 0 <= x - self._x < self._w and 0 <= y - self._y < self._h:
            self.run(0, 0, 0, 0)
        try:
            value = self._read(x, y)
        except TypeError:
            value = None
        if isinstance(value, int):
            return value
        self._read = None
        return -1

    def run(self, x: int, y: int, count: int, c: int) -> None:
        """An empty run ends each shape."""
        w, h = self._w, self._h
        if w and count and c == self._c:
            if h == 1 and y == self._y and (x == self._x + w or x + count == self._x):
                self._x, self._w = min(x, self._x), w + count
                return
            if count == w and x == self._x and (y == self._y + h or y + 1 == self._y):
                self._y, self._h = min(y, self._y), h + 1
                return
        if w:
            self._w = 0
            self.box(self._x, self._y, w, h, self._c)
        self._x, self._y, self._w, self._h, self._c = x, y, count, 1, c

    def box(self, x: int, y: int, w: int, h: int, c: int) -> None:
        if self._w:
            self.run(0, 0, 0, 0)
        if c >= self.doubted_from:
            self._test_reading(x, y)
        if self._rectangle and (w * h > 1 or not self._pixel) and self._send_rectangle(x, y, w, h, c):
            return
        for row in range(y, y + h):
            if not (w > 1 and self._row and self._send_row(x, row, w, c)):
                for column in range(x, x + w):
                    self._send_pixel(column, row, c)

    def _test_reading(self, x: int, y: int) -> None:
        """At a pixel that is about to be painted. A panel with no wire to answer on gives black or white."""
        self.doubted_from = _NEVER
        if self.read(x, y) >= 0:
            self.box(x, y, 1, 1, _MAGENTA)
            answer = self.read(x, y)
            is_narrow = 0 < answer < 256
            if not is_narrow and (answer ^ _MAGENTA) & _TOP_BITS:
                self._read = None

    def _send_rectangle(self, x: int, y: int, w: int, h: int, c: int) -> bool:
        """False if the method turns out to take something else. It is then left alone."""
        try:
            if self._rectangle_paired:
                self._rectangle((x, y), (w, h), c)
            else:
                self._rectangle(x, y, w, h, c)
            return True
        except TypeError:
            self._rectangle_paired = not self._rectangle_paired
            if self._rectangle_paired:
                return self._send_rectangle(x, y, w, h, c)
            self._rectangle = None
            return False

    def _send_row(self, x: int, y: int, w: int, c: int) -> bool:
        try:
            self._row(x, y, w, c)
        except TypeError:
            self._row = None
        return self._row is not None

    def _send_pixel(self, x: int, y: int, c: int) -> None:
        try:
            if self._pixel_paired:
                self._pixel((x, y), c)
            else:
                self._pixel(x, y, c)
        except TypeError as error:
            self._pixel_paired = not self._pixel_paired
            if not self._pixel_paired:
                raise TypeError(
                    "the driver takes neither pixel(x, y, c) nor pixel((x, y), c): "
                    "wrap it in a class that does (%s)" % error
                )
            self._send_pixel(x, y, c)


class Strips:
    """Stands before `Runs`, and sends a row of many colours, as in a picture, through one window."""

    def __init__(self, runs: Runs, blit: "Any") -> None:
        self._runs, self._blit = runs, blit
        runs.doubted_from = 0
        self._pixels = bytearray(2 * _STRIP)
        self._x = self._y = self._count = self._c = 0  # the strip that is held back, and its first colour
        self._mixed = False

    def read(self, x: int, y: int) -> int:
        if y == self._y and 0 <= x - self._x < self._count:
            self._flush()
        return self._runs.read(x, y)

    def box(self, x: int, y: int, w: int, h: int, c: int) -> None:
        self._flush()
        self._runs.box(x, y, w, h, c)

    def run(self, x: int, y: int, count: int, c: int) -> None:
        if not 0 < count < _LONG or c >> 16 or not self._blit:
            self._flush()
            self._runs.run(x, y, count, c)
            return
        if y != self._y or x != self._x + self._count or self._count + count > _STRIP:
            self._flush()
        if not self._count:
            self._x, self._y, self._c, self._mixed = x, y, c, False
        elif c != self._c:
            self._mixed = True
        pixels, start = self._pixels, self._count
        self._count += count
        for at in range(2 * start, 2 * self._count, 2):
            pixels[at], pixels[at + 1] = c >> 8, c & 255

    def _flush(self) -> None:
        count, self._count = self._count, 0
        if count and self._mixed:
            self._runs.run(0, 0, 0, 0)
            if not self._runs.doubted_from:
                self._runs.box(self._x, self._y, 1, 1, self._c)
            self._send(self._pixels[: 2 * count])
        elif count:
            self._runs.run(self._x, self._y, count, self._c)

    def _send(self, pixels: bytearray) -> None:
        try:
            self._blit(pixels, self._x, self._y, len(pixels) // 2, 1)
        except TypeError:  # the method only has the same name
            self._blit = None
            for at in range(0, len(pixels), 2):
                self._runs.run(self._x + at // 2, self._y, 1, pixels[at] << 8 | pixels[at + 1])

"""Takes what the kernels draw to a driver's own methods."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def page_watcher(driver: "Any", turned: bool) -> "Any":
    """Tells a driver the rows that are drawn on; or the columns, if its pages follow those."""
    if turned:
        return lambda left, top, right, bottom: driver.register_updates(left, right)
    return lambda left, top, right, bottom: driver.register_updates(top, bottom)


class Runs:
    """Stands for a buffer. Each call may cost a window on the bus, so it joins neighbours of one colour.

    MicroPython does not tell a method's arguments, so the first call finds whether they go in pairs.
    """

    def __init__(self, pixel: "Any", rectangle: "Any", row: "Any", read: "Any") -> None:
        self._pixel, self._rectangle, self._row, self._read = pixel, rectangle, row, read
        self._paired: bool | None = None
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
        if self._paired is not None:
            self._send(x, y, w, h, c, self._paired)
            return
        try:
            self._send(x, y, w, h, c, False)
            self._paired = False
        except TypeError as error:
            try:
                self._send(x, y, w, h, c, True)
            except TypeError:
                raise TypeError(
                    "the driver takes neither pixel(x, y, c) and fill_rect(x, y, w, h, c) nor those in "
                    "pairs: wrap it in a class that does (%s)" % error
                )
            self._paired = True

    def _send(self, x: int, y: int, w: int, h: int, c: int, paired: bool) -> None:
        if self._rectangle and (w * h > 1 or not self._pixel):
            if paired:
                self._rectangle((x, y), (w, h), c)
            else:
                self._rectangle(x, y, w, h, c)
            return
        for row in range(y, y + h):
            if self._row and w > 1:
                self._row(*((x, row), w, c) if paired else (x, row, w, c))
                continue
            for column in range(x, x + w):
                if paired:
                    self._pixel((column, row), c)
                else:
                    self._pixel(column, row, c)

"""Decides how a drawing of many colours looks in the one ink of a 1-bit canvas.

A shape that lies on nothing is inked. One that lies mostly on others looks as they do, unless it is much
lighter or darker than they are. What lies on what is found once, from a small rendering of each shape.
"""

from ._canvas import Canvas
from ._compat import const
from ._kernels.assets import open_reader, open_sheet
from ._paints import shapes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._drawing import Drawing

_GS8 = const(6)
_SIDE = const(24)
_CONTRAST = const(64)
_WHITE = const(240)

# The bits of a tone
_REVERSED = const(1)  # it is not inked
_PAPER = const(2)  # it is white and lies on nothing, or lies on such a shape: black ink makes no negative
_DRAWN = const(4)


def _brightness(paint: bytes, kind: int) -> int:
    """That of a colour, or the mean of a gradient's stops. The caller's colour counts as black."""
    places = range(len(paint) - 7 * paint[1] + 3, len(paint), 7) if kind > 1 else range(kind)
    total = sum(77 * paint[at] + 150 * paint[at + 1] + 29 * paint[at + 2] for at in places)
    return total // (256 * len(places) or 1)


class _Proof:
    """The tone and the brightness of the last shape on each pixel."""

    def __init__(self) -> None:
        self._cover, self._tones, self._levels = (bytearray(_SIDE * _SIDE) for _ in range(3))
        self._canvas = Canvas(self._cover, _SIDE, _SIDE, _GS8)

    def render(self, data: bytes) -> "list[int]":
        """The pixels that a drawing of one shape touches."""
        self._sheet = open_sheet(open_reader(data, None, "", len(data)), 0)[0]
        self._canvas.fill(0)
        self._canvas.draw(self, 0, 0, _SIDE, 255)
        left, top, right, bottom = (min(side * _SIDE // 255, _SIDE - 1) for side in data[20:24])
        rows = range(top * _SIDE, bottom * _SIDE + 1, _SIDE)
        return [at for row in rows for at in range(row + left, row + right + 1) if self._cover[at]]

    def judge(self, pixels: "list[int]", level: int) -> int:
        """Each pixel votes for a tone, with its coverage."""
        bare = covered = reverse = paper = 0
        for at in pixels:
            cover, below = self._cover[at], self._tones[at]
            if below:
                covered += cover
                reverse += cover * (below & _REVERSED ^ (abs(level - self._levels[at]) >= _CONTRAST))
                paper += cover if below & _PAPER else 0
            else:
                bare += cover
        if covered <= 2 * bare:
            return _PAPER if level >= _WHITE else 0
        return (_REVERSED if 2 * reverse > covered else 0) | (_PAPER if 2 * paper > covered else 0)

    def lay(self, pixels: "list[int]", tone: int, level: int) -> None:
        for at in pixels:
            if self._cover[at] >= 128:
                self._tones[at], self._levels[at] = tone | _DRAWN, level


def _judge_all(drawing: "Drawing") -> "dict[int, int]":
    proof, tones = _Proof(), {}
    drawing._file.seek(0)
    opening = drawing._file.read(18)
    for at, head, paint, length in shapes(drawing):
        pixels = proof.render(opening + bytes((head[0] & 4, 255)) + head[2:] + drawing._file.read(length))
        level = _brightness(paint, head[0] & 3)
        tone = proof.judge(pixels, level)
        if head[1] >= 128:
            proof.lay(pixels, tone, level)
        if tone:
            tones[at] = tone
    return tones


def tone(drawing: "Drawing", at: int, ink: int) -> int:
    """The colour of the shape whose paint lies at `at`."""
    if drawing._tones is None:
        drawing._tones = _judge_all(drawing)
    found = drawing._tones.get(at, 0)
    return (1 if found & _PAPER else ink) ^ found & _REVERSED

"""Arcs and pies (paper 2.1): each function checks its arguments at once, then returns its batches."""

from math import ceil, cos, floor, radians

from .._check import finite, whole
from .._viper import const, micropython, ptr16, ptr32
from .ellipse import quadrants
from .rounds import circle, direction

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Batches, Slots
    from .chain import Link
    from .rounds import Areas

    Part = tuple[int, float, float]

_RUNS = const(32)
_WIDEST = const(511)
_ONE = const(1 << 28)
_NEAR = const(590)  # (0.76 px)² in 1/32 px


@micropython.viper
def _trim(s: ptr32, steps: ptr16, end: int, x: int, y: int) -> int:
    """Find the pixel of the quadrant's run that is nearest to (x, y), given in 1/32 px.

    It goes into the second run's place: as its start if `end` is 0, and as its end if 1. The result is its
    squared distance. Distances are under 256 px each way, so their squares fit.
    """
    px = s[_RUNS]
    py = s[_RUNS + 1]
    sx = ((s[_RUNS + 2] - px) >> 31) | 1
    sy = ((s[_RUNS + 3] - py) >> 31) | 1
    at = s[_RUNS + 4]
    stop = s[_RUNS + 5]
    backwards = (stop - at) >> 31
    nearest = 1 << 29
    while True:
        dx = (px << 5) - x
        dy = (py << 5) - y
        distance = dx * dx + dy * dy
        if distance >= nearest:
            return nearest
        nearest = distance
        s[_RUNS + 6 + end + end] = px
        s[_RUNS + 7 + end + end] = py
        s[_RUNS + 10 + end] = at
        if at == stop:
            return nearest
        code = steps[at + backwards]
        px += (code & 1) * sx
        py += (code >> 1) * sy
        at += backwards | 1


def _parts(start: float, end: float) -> "list[Part]":
    """The sweep cut at the axes: (quadrant, from, to) in the order of travel."""
    start, end = finite(start, "start"), finite(end, "end")
    sweep = max(-360, min(end - start, 360))
    start %= 360
    end = start + sweep
    parts = []
    while True:
        quadrant = floor(start / 90) if sweep >= 0 else ceil(start / 90) - 1
        stop = min(end, 90 * quadrant + 90) if sweep >= 0 else max(end, 90 * quadrant)
        parts.append((quadrant & 3, start, stop))
        if stop == end:
            return parts
        start = stop


def _point(x: int, y: int, r: float, angle: float) -> "tuple[int, int]":
    """A point of a circle, in 1/4096 px."""
    across, down = direction(angle)
    return (x << 12) + round(r * across * 4096), (y << 12) + round(r * down * 4096)


class _Arc:
    """A checked arc. Where it can be, it is a stretch of the circle's own pixels.

    It is walked as conics instead if the circle is too large for `quadrants`, or if an end falls so far
    between two of the circle's pixels that neither is near enough to stand for it.
    """

    def __init__(
        self, s: "Slots", steps: "Slots", x: float, y: float, r: float, start: float, end: float
    ) -> None:
        self.s, self.steps = s, steps
        self.x, self.y, self.r = whole(x, "x"), whole(y, "y"), whole(r, "r", 0)
        self.parts = parts = _parts(start, end)
        self.is_whole = abs(end - start) >= 360
        self.on_circle = 2 * self.r <= _WIDEST and (
            self.is_whole
            or max(self._stretch(*parts[0]), self._stretch(*parts[-1]) if parts[1:] else 0) <= _NEAR
        )

    def _stretch(self, quadrant: int, start: float, end: float) -> int:
        """Make the batch a part of the circle. The result is the squared distance of its worse end."""
        s, steps, x, y, r = self.s, self.steps, self.x, self.y, self.r
        quadrants(s, steps, x - r, y - r, 2 * r, 2 * r, 8 >> quadrant)
        if end - start == 90:
            return 0
        worse = 0
        for which, angle in enumerate((start, end)):
            across, down = direction(angle)
            distance = _trim(
                s, steps, which, (x << 5) + round(32 * r * across), (y << 5) + round(32 * r * down)
            )
            worse = max(worse, distance)
        s[_RUNS : _RUNS + 6] = s[_RUNS + 6 : _RUNS + 12]
        return worse

    def _link(self, start: float, end: float) -> "Link":
        x, y, r = self.x, self.y, self.r
        w = cos(radians(end - start) / 2)
        points = _point(x, y, r, start) + _point(x, y, r / w, (start + end) / 2) + _point(x, y, r, end)
        return points, (_ONE, int(_ONE * w), _ONE)

    def rim(self, parts: "list[Part]") -> "Batches":
        if self.on_circle:
            for part in parts:
                self._stretch(*part)
                yield
        else:
            from .chain import open_chain

            yield from open_chain(self.s, self.steps, [self._link(start, end) for _, start, end in parts])

    def pie(self, parts: "list[Part]") -> "Batches":
        from .chain import open_chain

        x, y, r = self.x, self.y, self.r
        centre, first, last = (x << 12, y << 12), parts[0][1], parts[-1][2]
        outwards = centre + _point(x, y, r / 2, first) + _point(x, y, r, first)
        inwards = _point(x, y, r, last) + _point(x, y, r / 2, last) + centre
        yield from open_chain(self.s, self.steps, [(outwards, None)])
        yield from self.rim(parts)
        yield from open_chain(self.s, self.steps, [(inwards, None)])

    def slices(self) -> "Areas":
        for part in self.parts:
            yield from self.pie([part])
            yield True


def arc(s: "Slots", steps: "Slots", x: float, y: float, r: float, start: float, end: float) -> "Areas":
    shape = _Arc(s, steps, x, y, r, start, end)
    if shape.is_whole and not shape.on_circle:
        return circle(s, steps, x, y, r, False)
    return shape.rim(shape.parts)


def pie(
    s: "Slots", steps: "Slots", x: float, y: float, r: float, start: float, end: float, solid: bool
) -> "Areas":
    shape = _Arc(s, steps, x, y, r, start, end)
    if shape.is_whole:
        return circle(s, steps, x, y, r, solid)
    return shape.slices() if solid else shape.pie(shape.parts)

"""What people write today, as baselines: each curve as 32 chords in floating point, drawn by framebuf."""

from math import cos, pi, radians, sin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Chords:
    def __init__(self, frame: "Any") -> None:
        self.line = frame.line

    def quad(self, x0: int, y0: int, x1: int, y1: int, x2: int, y2: int, colour: int) -> None:
        line, px, py = self.line, x0, y0
        for i in range(1, 33):
            t = i / 32
            u = 1 - t
            a, b, c = u * u, 2 * u * t, t * t
            x, y = round(a * x0 + b * x1 + c * x2), round(a * y0 + b * y1 + c * y2)
            line(px, py, x, y, colour)
            px, py = x, y

    def conic(self, x0: int, y0: int, x1: int, y1: int, x2: int, y2: int, w: float, colour: int) -> None:
        line, px, py = self.line, x0, y0
        for i in range(1, 33):
            t = i / 32
            u = 1 - t
            a, b, c = u * u, 2 * u * t * w, t * t
            total = a + b + c
            x, y = round((a * x0 + b * x1 + c * x2) / total), round((a * y0 + b * y1 + c * y2) / total)
            line(px, py, x, y, colour)
            px, py = x, y

    def cubic(self, *given: "Any", count: int = 32) -> None:
        x0, y0, x1, y1, x2, y2, x3, y3, colour = given
        line, px, py = self.line, x0, y0
        for i in range(1, count + 1):
            t = i / count
            u = 1 - t
            a, b, c, d = u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t
            x, y = round(a * x0 + b * x1 + c * x2 + d * x3), round(a * y0 + b * y1 + c * y2 + d * y3)
            line(px, py, x, y, colour)
            px, py = x, y

    def rational_cubic(self, *given: "Any") -> None:
        x0, y0, x1, y1, x2, y2, x3, y3, w1, w2, colour = given
        line, px, py = self.line, x0, y0
        for i in range(1, 33):
            t = i / 32
            u = 1 - t
            a, b, c, d = u * u * u, 3 * u * u * t * w1, 3 * u * t * t * w2, t * t * t
            total = a + b + c + d
            x = round((a * x0 + b * x1 + c * x2 + d * x3) / total)
            y = round((a * y0 + b * y1 + c * y2 + d * y3) / total)
            line(px, py, x, y, colour)
            px, py = x, y

    def _sweep(
        self, x: int, y: int, rx: int, ry: int, turn: float, start: float, sweep: float, c: int
    ) -> None:
        across, down = cos(turn), sin(turn)
        line, px, py = self.line, 0, 0
        for i in range(33):
            angle = start + sweep * i / 32
            u, v = rx * cos(angle), ry * sin(angle)
            qx, qy = round(x + u * across - v * down), round(y + u * down + v * across)
            if i:
                line(px, py, qx, qy, c)
            px, py = qx, qy

    def rotated_ellipse(self, x: int, y: int, rx: int, ry: int, angle: float, colour: int) -> None:
        self._sweep(x, y, rx, ry, radians(angle), 0, 2 * pi, colour)

    def arc(self, x: int, y: int, r: int, start: float, end: float, colour: int) -> None:
        self._sweep(x, y, r, r, 0, radians(start), radians(end - start), colour)

    def quad_spline(self, points: "Any", colour: int) -> None:
        """With the points as corners, which needs no solving."""
        (x0, y0), last = points[0], len(points) - 2
        for i in range(1, last + 1):
            (x1, y1), (x2, y2) = points[i], points[i + 1]
            if i < last:
                x2, y2 = (x1 + x2) // 2, (y1 + y2) // 2
            self.quad(x0, y0, x1, y1, x2, y2, colour)
            x0, y0 = x2, y2

    def cubic_spline(self, points: "Any", colour: int, count: int = 32) -> None:
        """Catmull-Rom, which needs no solving either."""
        last = len(points) - 1
        for i in range(last):
            (ax, ay), (bx, by) = points[max(i - 1, 0)], points[i]
            (cx, cy), (dx, dy) = points[i + 1], points[min(i + 2, last)]
            controls = bx + (cx - ax) / 6, by + (cy - ay) / 6, cx - (dx - bx) / 6, cy - (dy - by) / 6
            self.cubic(*((bx, by) + controls + (cx, cy, colour)), count=count)

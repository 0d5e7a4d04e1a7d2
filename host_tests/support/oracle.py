"""The true curves in double precision, from their textbook definitions, and the pixel contract."""

from dataclasses import dataclass

import numpy as np
from scipy import interpolate, spatial

STRAY, NEAR, MISS = 0.80, 0.60, 1.10


def _bezier(coordinates, weights=None):
    points = np.reshape(coordinates, (-1, 2)).astype(float)
    weights = np.array(weights or [1] * len(points), float)
    homogeneous = interpolate.BPoly(np.column_stack([points * weights[:, None], weights])[:, None], [0, 1])

    def at(t):
        xyw = homogeneous(t)
        return xyw[:, :2] / xyw[:, 2:]

    return at


def _ellipse(x, y, rx, ry, angle=0, start=0, end=360):
    def at(t):
        phase = np.radians(start + (end - start) * t)
        z = (rx * np.cos(phase) + 1j * ry * np.sin(phase)) * np.exp(1j * np.radians(angle))
        return np.column_stack([x + z.real, y + z.imag])

    return at


def _leaning(x0, y0, x1, y1, zd=0):
    """Eq. 17 is the Lissajous figure whose phase difference has the cosine zd / (xd·yd)."""
    xd, yd = abs(x1 - x0) / 2, abs(y1 - y0) / 2
    lag = np.arccos(np.clip(zd / (xd * yd), -1, 1)) if zd else np.pi / 2
    return lambda t: np.column_stack(
        [(x0 + x1) / 2 + xd * np.cos(2 * np.pi * t), (y0 + y1) / 2 + yd * np.cos(2 * np.pi * t - lag)]
    )


def _joined(*curves):
    def at(t):
        index = np.minimum((t * len(curves)).astype(int), len(curves) - 1)
        points = np.empty((len(t), 2))
        for number, curve in enumerate(curves):
            points[index == number] = curve(t[index == number] * len(curves) - number)
        return points

    return at


def _arc(x, y, r, start, end):
    return _ellipse(x, y, r, r, 0, start, start + np.clip(end - start, -360, 360))


def _pie(x, y, r, start, end):
    rim = _arc(x, y, r, start, end)
    first, last = rim(np.array([0.0, 1.0]))
    return _joined(_bezier([x, y, *first]), rim, _bezier([*last, x, y]))


def _polyline(points, closed=False):
    points = [*points, points[0]] if closed else points
    return _joined(*[_bezier([*a, *b]) for a, b in zip(points, points[1:])])


def _round_rect(x, y, w, h, r):
    r = min(r, (w - 1) // 2, (h - 1) // 2)
    centres = [(x + w - 1 - r, y + r), (x + w - 1 - r, y + h - 1 - r), (x + r, y + h - 1 - r), (x + r, y + r)]
    corners = [_arc(*centre, r, 90 * turn - 90, 90 * turn) for turn, centre in enumerate(centres)]
    ends = [corner(np.array([0.0, 1.0])) for corner in corners]
    return _joined(*[c for i in range(4) for c in (_bezier([*ends[i - 1][1], *ends[i][0]]), corners[i])])


def _spline(degree, points, through=True, closed=False, ends="natural"):
    points, count = np.array(points, float), len(points)
    if closed:
        # Periodic: the middle turn of many.
        many = np.tile(points, (41, 1))
        knots = np.arange(len(many) + degree + 1) - (degree + 1) / 2
        if through:
            basis = interpolate.BSpline.basis_element(knots[: degree + 2], extrapolate=False)
            many = np.linalg.solve(np.nan_to_num(basis(np.subtract.outer(*[np.arange(len(many))] * 2))), many)
        spline, low, high = interpolate.BSpline(knots, many, degree), 20 * count, 21 * count
    elif degree == 2:
        low, high = 0, count - 2
        knots = [0, 0, *range(high + 1), high, high]
        sites = [0, *np.arange(high) + 0.5, high]
        spline = interpolate.BSpline(knots, points, 2)
        if through:
            spline = interpolate.make_interp_spline(sites, points, k=2, t=knots)
    else:
        low, high = (1, count - 2) if ends == "open" else (0, count - 1)
        if through:
            spline = interpolate.CubicSpline(range(count), points, bc_type=ends.replace("open", "natural"))
        elif ends == "clamped":
            spline = interpolate.BSpline(
                [0, 0, 0, *range(count), high, high, high], points[[0, *range(count), -1]], 3
            )
        else:
            beyond = np.vstack([2 * points[0] - points[1], points, 2 * points[-1] - points[-2]])
            spline = interpolate.BSpline(np.arange(-3, count + 3), beyond, 3)
    return lambda t: spline(low + (high - low) * t)


CURVES = {
    "line": lambda *xy: _bezier(xy),
    "polyline": _polyline,
    "circle": lambda x, y, r: _ellipse(x, y, r, r),
    "ellipse": _ellipse,
    "ellipse_rect": _leaning,
    "rotated_ellipse": _ellipse,
    "rotated_ellipse_rect": _leaning,
    "round_rect": _round_rect,
    "arc": _arc,
    "pie": _pie,
    "quad": lambda *xy: _bezier(xy),
    "conic": lambda *given: _bezier(given[:6], [1, given[6], 1]),
    "cubic": lambda *xy, method=None: _bezier(xy),
    "rational_cubic": lambda *given: _bezier(given[:8], [1, *given[8:], 1]),
    "quad_spline": lambda *given, **options: _spline(2, *given, **options),
    "cubic_spline": lambda *given, **options: _spline(3, *given, **options),
}


def curve(case):
    """A case's true curve, as a function from an array of t in 0..1 to points."""
    return CURVES[case.kind](*case.args, **case.options)


def dense(at, centre=None, reach=np.inf):
    """Points of a curve at most 0.05 px apart; with a centre, only those within `reach` of it each way."""
    t = np.linspace(0, 1, 1201)  # with the corners of a polyline of up to six sides
    centre = np.zeros(2) if centre is None else np.array(centre)
    while True:
        points = at(t)
        away = np.abs(points - centre).max(1)
        gaps = np.hypot(*np.diff(points, axis=0).T)
        coarse = (gaps > 0.05) & (np.minimum(away[1:], away[:-1]) < reach + 4 * gaps)
        if not coarse.any():
            return points[away < reach]
        t = np.sort(np.concatenate([t, *[t[:-1][coarse] + np.diff(t)[coarse] * k / 4 for k in (1, 2, 3)]]))


def distances(points, others):
    """How far each of `points` is from the nearest of `others`."""
    return spatial.cKDTree(others).query(points)[0] if len(points) else np.zeros(0)


@dataclass
class Tally:
    """Checks traces one by one, and counts what the contract limits as a share."""

    pixels: int = 0
    far: int = 0
    corners: int = 0

    def check(self, case, traced):
        pixels, at = np.array(traced), curve(case)
        assert len(pixels) == 1 or (np.abs(np.diff(pixels, axis=0)).max(1) == 1).all(), f"a gap in {case}"
        if case.closed:
            assert np.abs(pixels[0] - pixels[-1]).max() <= 1, f"{case} does not close"
        else:
            off = np.abs(pixels[[0, -1]] - at(np.array([0.0, 1.0]))).max()
            assert off <= (0.77 if case.kind == "arc" or case.options.get("ends") == "open" else 1e-6), case
        truth = dense(at)
        strays = distances(pixels, truth)
        assert strays.max() <= STRAY, f"{case} strays {strays.max():.2f}"
        miss = distances(truth, pixels).max()
        assert miss <= MISS, f"{case} misses by {miss:.2f}"
        if len(pixels) >= 40:
            self.pixels += len(pixels)
            self.far += (strays > NEAR).sum()
            self.corners += (np.abs(pixels[2:] - pixels[:-2]) == 1).all(1).sum()


def check_window(case, pixels, centre, half):
    """The contract's distances, for the pixels drawn within `half` of `centre` each way."""
    truth = dense(curve(case), centre, half + 3)
    inside = truth[np.abs(truth - centre).max(1) <= half - 1.2]
    assert pixels or not len(inside), f"{case} drew nothing near {centre}"
    if pixels:
        assert len(truth), f"{case} drew near {centre}"
        stray = distances(pixels, truth).max()
        assert stray <= STRAY, f"{case} strays {stray:.2f} near {centre}"
        miss = distances(inside, pixels).max(initial=0)
        assert miss <= MISS, f"{case} misses by {miss:.2f} near {centre}"

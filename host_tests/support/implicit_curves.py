"""Classical curves, each as a polynomial and, independently, as a parametric formula; and their judge."""

import math
from collections import namedtuple
from fractions import Fraction

import numpy as np
from scipy.spatial import cKDTree

from curvebuf import geometry
from support.beziers import sampler

# `curve` maps t in 0..1 to the points of the stretch that `arguments` ask for.
Case = namedtuple("Case", "name arguments curve")
Verdict = namedtuple("Verdict", "stray miss far corners count")
TAU = 2 * math.pi


def _superellipse(n):
    def curve(t):
        r = (np.cos(t) ** n + np.sin(t) ** n) ** (-1 / n)
        return r * np.cos(t), r * np.sin(t)

    return lambda x, y: x**n + y**n - 1, curve, TAU


def _cassini(b):
    def curve(t):
        r = np.sqrt(np.cos(2 * t) + np.sqrt(b**4 - np.sin(2 * t) ** 2))
        return r * np.cos(t), r * np.sin(t)

    exact = Fraction(b) ** 4
    return (
        lambda x, y: ((x * x + y * y) ** 2 - 2 * (x * x - y * y) + 1) * exact.denominator - exact.numerator,
        curve,
        TAU,
    )


def _heart(t):
    """Along each ray, by bisection on the real factor x**2 + y**2 - 1 - y * |x|**(2/3)."""
    angle = np.asarray(t)
    low, high = np.zeros_like(angle), np.full_like(angle, 2.0)
    for _ in range(50):
        r = (low + high) / 2
        inside = r * r - 1 < r * np.sin(angle) * np.cbrt(r * np.cos(angle)) ** 2
        low, high = np.where(inside, r, low), np.where(inside, high, r)
    return low * np.cos(angle), low * np.sin(angle)


def _polar(radius):
    return lambda t: (radius(t) * np.cos(t), radius(t) * np.sin(t))


# name: the formula, the curve at unit size (clockwise on the screen if it is a simple loop), and its period.
CLOSED = {
    "circle": _superellipse(2),
    "squircle": _superellipse(4),
    "superellipse": _superellipse(12),
    "cassini": _cassini(1.0625),
    "cassini waist": _cassini(1 + 2**-14),
    "lemniscate": (
        lambda x, y: (x * x + y * y) ** 2 - (x * x - y * y),
        lambda t: (np.cos(t) / (1 + np.sin(t) ** 2), np.sin(t) * np.cos(t) / (1 + np.sin(t) ** 2)),
        TAU,
    ),
    "astroid": (
        lambda x, y: (x * x + y * y - 1) ** 3 + 27 * x * x * y * y,
        lambda t: (np.cos(t) ** 3, np.sin(t) ** 3),
        TAU,
    ),
    "cardioid": (
        lambda x, y: (2 * (x * x + y * y) + x) ** 2 - (x * x + y * y),
        _polar(lambda t: (1 - np.cos(t)) / 2),
        TAU,
    ),
    "heart": (lambda x, y: (x * x + y * y - 1) ** 3 - x * x * y**3, _heart, TAU),
    "limacon": (
        lambda x, y: 4 * (x * x + y * y - x) ** 2 - (x * x + y * y),
        _polar(lambda t: 0.5 + np.cos(t)),
        TAU,
    ),
    "trefoil": (
        lambda x, y: (x * x + y * y) ** 2 - x**3 + 3 * x * y * y,
        _polar(lambda t: np.cos(3 * t)),
        math.pi,
    ),
    "deltoid": (
        lambda x, y: 3 * (x * x + y * y) ** 2 + 6 * (x * x + y * y) - 8 * (x**3 - 3 * x * y * y) - 1,
        lambda t: ((2 * np.cos(t) + np.cos(2 * t)) / 3, (2 * np.sin(t) - np.sin(2 * t)) / 3),
        TAU,
    ),
}


def nearest_pixel(point):
    return tuple(math.floor(v + 0.5) for v in point)


def placed(name, shape, across, down, centre, span, heading=True):
    """The stretch `span` of a unit curve, with its x axis mapped to `across` and its y axis to `down`."""
    formula, unit = shape[:2]
    (a, b), (c, d) = across, down
    scale = a * d - b * c

    def moved(x, y):
        x, y = x - centre[0], y - centre[1]
        return formula((d * x - c * y) / scale, (a * y - b * x) / scale)

    def curve(t):
        x, y = unit(span[0] + np.asarray(t, float) * (span[1] - span[0]))
        return np.stack([centre[0] + a * x + c * y, centre[1] + b * x + d * y], 1)

    return case(f"{name} {across} {down} {centre} {span}", geometry.polynomial(moved), curve, heading)


def case(name, f, curve, heading=True):
    start, ahead, end = curve([0, 1e-5, 1]).round(12)
    angle = math.degrees(math.atan2(*(ahead - start)[::-1])) if heading else None
    return Case(name, (f, *nearest_pixel(start), *nearest_pixel(end), angle), curve)


def bezier(points, weights=None):
    curve = sampler(points, weights)
    f = geometry.implicit_form(points, weights)
    leg = np.subtract(points[1], points[0])
    if not leg.any():
        away = curve(np.linspace(0, 1, 1000)) - points[0]
        leg = away[np.argmax(np.abs(away).max(1) > 0.56)]
    return Case(
        f"{points} {weights}", (f, *points[0], *points[-1], math.degrees(math.atan2(*leg[::-1]))), curve
    )


def dense(curve, spacing=0.04):
    """Points of the curve in order, no two neighbours further apart than `spacing`."""
    t = np.linspace(0, 1, 1025)
    for _ in range(60):
        points = curve(t)
        wide = np.hypot(*np.diff(points, axis=0).T) > spacing
        if not wide.any():
            break
        t = np.insert(t, np.flatnonzero(wide) + 1, (t[:-1] + t[1:])[wide] / 2)
    return points


def judge(case, pixels, spacing=0.04):
    """Assert the pixel contract's rules for one curve, and give the counts for those that are shares.

    Where an end pixel is not exactly on the curve, the branch ends somewhere within that pixel.
    """
    pixels = np.array(pixels).reshape(-1, 2)
    truth = dense(case.curve, spacing)
    start, end = case.arguments[1:3], case.arguments[3:5]
    chain = np.vstack([pixels, [start]]) if start == end and len(pixels) > 1 else pixels
    assert (tuple(chain[0]), tuple(chain[-1])) == (start, end), case.name
    assert (np.abs(np.diff(chain, axis=0)).max(1) == 1).all(), f"a gap or a repeat in {case.name}"
    strays = cKDTree(truth).query(pixels)[0]
    miss = cKDTree(pixels).query(truth)[0].max()
    assert strays.max() <= 0.8, f"{case.name} strays {strays.max():.2f} at {pixels[strays.argmax()]}"
    assert miss <= 1.1, f"{case.name} misses by {miss:.2f}"
    assert _in_step(chain, truth), f"{case.name} is drawn in the wrong order"
    corners = (np.abs(pixels[2:] - pixels[:-2]) == 1).all(1).sum()
    return Verdict(strays.max(), miss, (strays > 0.6).sum(), corners, len(pixels))


def _in_step(chain, truth):
    """Whether a point that only moves forwards on the curve can stay within 2 of each pixel in turn."""
    along = np.concatenate([[0], np.hypot(*np.diff(truth, axis=0).T).cumsum()])
    truth = truth[np.searchsorted(along, np.linspace(0, along[-1], 8 * len(chain))).clip(0, len(truth) - 1)]
    at = 0
    for x, y in chain[:: 1 + len(chain) // 4000]:
        window = truth[at : at + 200 + len(chain) // 100]
        near = np.flatnonzero(np.hypot(window[:, 0] - x, window[:, 1] - y) < 2)
        if not len(near):
            return False
        at += near[0]
    return True


def script(cases):
    """A program that prints a line of coordinates for each case."""
    lines = ["from curvebuf import trace", "def show(*arguments):", "    try:"]
    lines += [
        "        for x, y in trace.implicit(*arguments[:5], heading=arguments[5]): print(x, y, end=' ')"
    ]
    lines += ["    except ValueError as error: print('!', error, end='')", "    print()"]
    return "\n".join(lines + [f"show(*{case.arguments!r})" for case in cases])


def parse(case, line):
    assert "!" not in line, f"{case.name}: {line[line.find('!') :]}"
    return np.array(line.split(), float).reshape(-1, 2)


def random_placement(name, rng, sizes=(6, 20, 50, 120)):
    """A closed curve or a part, turned, squashed and moved, whose end pixels leave no doubt about it."""
    while True:
        chosen, whole = _random_stretch(name, rng, sizes)
        if chosen.arguments[1:3] == chosen.arguments[3:5] and not np.allclose(*chosen.curve([0, 1])):
            continue
        around = dense(whole.curve, 0.1)
        if all(_passes_once(around, pixel) for pixel in (chosen.arguments[1:3], chosen.arguments[3:5])):
            return chosen


def _passes_once(loop, pixel):
    inside = np.abs(loop - pixel).max(1) < 0.75
    entering, leaving = loop[inside & ~np.roll(inside, 1)], loop[inside & ~np.roll(inside, -1)]
    steps = np.diff(loop, axis=0)
    turns_back = ((steps[1:] * steps[:-1]).sum(1) < 0)[inside[1:-1]].any()  # a cusp has two ways in
    return len(entering) == 1 and np.hypot(*(entering - leaving)[0]) > 0.7 and not turns_back


def _random_stretch(name, rng, sizes):
    shape = CLOSED[name]
    size = rng.choice(sizes)
    grain = rng.choice([1, 1, 16])
    angle, squash = rng.choice([0, rng.uniform(0, TAU)]), rng.choice([1, rng.uniform(0.4, 1)])

    def snap(*values):
        return tuple(round(v * grain) / grain for v in values)

    across = snap(size * math.cos(angle), size * math.sin(angle))
    down = snap(-size * squash * math.sin(angle), size * squash * math.cos(angle))
    start = rng.uniform(0, shape[2])
    sweep = shape[2] * rng.choice([-1, 1]) * (1 if rng.random() < 0.5 else rng.uniform(0.1, 0.9))
    centre = snap(rng.uniform(-200, 200), rng.uniform(-200, 200))
    return [placed(name, shape, across, down, centre, (start, start + part)) for part in (sweep, shape[2])]


def random_bezier(rng, sizes=(4, 12, 40, 128, 240, 480)):
    """A quadratic or cubic, rational or not; a third are needles."""
    size, count = rng.choice(sizes), rng.choice([3, 4, 4, 4])
    weights = rng.choice([None, None, [1, *[rng.randint(2, 64) / 16 for _ in range(count - 2)], 1]])
    while True:
        if rng.random() < 2 / 3:
            points = [(rng.randint(0, size), rng.randint(0, size)) for _ in range(count)]
        else:
            angle = rng.uniform(0, math.pi)
            along = [rng.uniform(0, size) for _ in range(count)]
            points = [
                tuple(round(d * f(angle)) + rng.randint(-2, 2) for f in (math.cos, math.sin)) for d in along
            ]
        legs = np.diff(points, axis=0)
        if points[0] == points[-1] or np.linalg.svd(legs)[1][1] < 0.1:
            continue
        # A curve that passes exactly through its end point on the way would rightly stop there.
        if count == 3 or 1 not in (geometry.self_intersection(points, weights) or ()):
            return bezier(points, weights)

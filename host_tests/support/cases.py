"""Seeded random shapes of every kind, with plenty of needles, repeated points and extreme weights."""

import os
import random
from dataclasses import dataclass, field, replace

# A longer hunt: CURVEBUF_CASES=20 multiplies every count.
FACTOR = int(os.environ.get("CURVEBUF_CASES", 1))

KINDS = [
    *("line", "polyline", "circle", "ellipse", "ellipse_rect", "rotated_ellipse", "rotated_ellipse_rect"),
    *("round_rect", "arc", "pie", "quad", "conic", "cubic", "direct", "rational_cubic"),
    *("quad_spline", "cubic_spline"),
]
FILLED = ["circle", "ellipse", "ellipse_rect", "rotated_ellipse", "rotated_ellipse_rect", "round_rect", "pie"]
WITHOUT_FLOATS = ["line", "circle", "ellipse", "ellipse_rect", "quad", "cubic"]

_POINTS = {"line": 2, "ellipse_rect": 2, "rotated_ellipse_rect": 2, "quad": 3, "conic": 3, "cubic": 4}
_POINTS["rational_cubic"] = 4


@dataclass(frozen=True)
class Case:
    kind: str
    args: tuple
    options: dict = field(default_factory=dict)

    @property
    def closed(self):
        return self.kind in FILLED or self.options.get("closed", False)

    def trace(self, library):
        return list(getattr(library.trace, self.kind)(*self.args, **self.options))

    def draw(self, canvas, *colour, **style):
        getattr(canvas, self.kind)(*self.args, *colour, **self.options, **style)

    def moved(self, dx, dy):
        if isinstance(self.args[0], list):
            return replace(self, args=([(x + dx, y + dy) for x, y in self.args[0]],))
        count = 2 * _POINTS.get(self.kind, 1)
        shifted = [value + (dx, dy)[index % 2] for index, value in enumerate(self.args[:count])]
        return replace(self, args=(*shifted, *self.args[count:]))

    def call(self, *colour):
        """The method call, as source."""
        words = [
            *map(repr, (*self.args, *colour)),
            *(f"{key}={value!r}" for key, value in self.options.items()),
        ]
        return f"{self.kind}({', '.join(words)})"


def _case(kind, rng, low, high):
    size = high - low

    def points(count):
        manner = rng.random()
        if manner < 0.25:
            (x0, y0), (x1, y1) = [(rng.randint(low, high), rng.randint(low, high)) for _ in range(2)]
            along = [rng.random() for _ in range(count)]
            rough = [
                (x0 + (x1 - x0) * t + rng.uniform(-2, 2), y0 + (y1 - y0) * t + rng.uniform(-2, 2))
                for t in along
            ]
            return [tuple(min(max(round(value), low), high) for value in point) for point in rough]
        if manner < 0.4:
            marks = [low, high, (low + high) // 2]
            return [(rng.choice(marks), rng.choice(marks)) for _ in range(count)]
        return [(rng.randint(low, high), rng.randint(low, high)) for _ in range(count)]

    def flat(count):
        return [value for point in points(count) for value in point]

    def radius():
        return rng.choice([rng.randint(0, 4), size // 2, *[rng.randint(0, size // 2)] * 4])

    def weight():
        return rng.choice([0, 1 / 256, 256, 1, *[2 ** rng.uniform(-8, 8), 2 ** rng.uniform(-2, 2)] * 3])

    def angles():
        start = rng.choice([rng.randint(-400, 400), 45 * rng.randint(-8, 8), rng.uniform(-400, 400)])
        return start, start + rng.choice([-1, 1]) * rng.choice([rng.randint(0, 359), 90, rng.uniform(0, 5)])

    if kind == "direct":
        return Case("cubic", tuple(flat(4)), {"method": "direct"})
    if kind == "polyline":
        return Case(kind, (points(rng.randint(2, 6)),), {"closed": rng.random() < 0.5})
    if kind.endswith("spline"):
        options = {"through": rng.random() < 0.6, "closed": rng.random() < 0.3}
        if kind == "cubic_spline" and not options["closed"]:
            options["ends"] = rng.choice(["natural", "clamped", "open"])
        return Case(kind, (points(rng.randint(4 if options.get("ends") == "open" else 3, 7)),), options)
    args = flat(_POINTS.get(kind, 1))
    if kind == "rotated_ellipse_rect":
        lean = rng.choice([1, -1, 0.9999, *[rng.uniform(-1, 1)] * 5])
        args.append(int(abs((args[2] - args[0]) * (args[3] - args[1])) * lean / 4))
    args += {
        "circle": lambda: [radius()],
        "ellipse": lambda: [radius(), radius()],
        "rotated_ellipse": lambda: [
            radius(),
            radius(),
            rng.choice([rng.randint(0, 360), rng.uniform(-1, 1), 45]),
        ],
        "round_rect": lambda: [radius() or 1, radius() or 1, radius() // 2],
        "arc": lambda: [radius(), *angles()],
        "pie": lambda: [radius(), *angles()],
        "conic": lambda: [weight()],
        "rational_cubic": lambda: [weight(), weight()],
    }.get(kind, list)()
    return Case(kind, tuple(args))


def cases(kind, count, sizes=(3, 8, 20, 60, 240, 600), seed=0):
    """Shapes whose coordinates lie from 0 to one of `sizes`."""
    rng = random.Random(f"{kind}{seed}")
    return [_case(kind, rng, 0, rng.choice(sizes)) for _ in range(count * FACTOR)]


def huge_cases(kind, count):
    """Shapes out to the limit of ±32767."""
    rng = random.Random(kind)
    return [_case(kind, rng, -32767, 32767) for _ in range(count * FACTOR)]

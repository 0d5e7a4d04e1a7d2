"""Random smooth drawings, as source text, so that any interpreter can draw them."""

import random

IMPORTS = "from curvebuf import Canvas, LinearGradient, Path, RadialGradient\n"


def call(seed, low=-12, high=76, widths=(0.5, 1, 1.5, 2, 5, 13), paints=("c",), exact=False):
    """One call on `canvas`. Numbers are eighths; with `exact`, none needs floating point to prepare."""
    source = random.Random(seed)

    def n(count, low=low, high=high):
        step = source.choice([1, 4, 8])
        return ", ".join(str(source.randrange(8 * low, 8 * high + 1, step) / 8) for _ in range(count))

    def points():
        return "[" + ", ".join(f"({n(2)})" for _ in range(source.randint(3, 9))) + "]"

    def weight():
        return source.choice([0, 1 / 256, 0.25, 2, 256])

    def path():
        text = f"Path().move_to({n(2)})"
        for _ in range(source.randint(1, 6)):
            text += source.choice(
                [
                    f".line_to({n(2)})",
                    f".quad_to({n(4)})",
                    f".cubic_to({n(6)})",
                    f".conic_to({n(4)}, {weight()})",
                    ".close()",
                    f".move_to({n(2)})",
                ]
            )
        return text

    c, f, radius = source.choice(paints), source.random() < 0.5, n(1, 0, min((high - low) // 2, 32767))
    aa, alpha = source.random() < 0.75, source.choice([255, 255, 140])
    width = source.choice([width for width in widths if aa or width != 1])
    style = f"aa={aa}, alpha={alpha}, width={width}, cap={source.choice(['butt', 'round', 'square'])!r}"
    style += (
        f", join={source.choice(['miter', 'round', 'bevel'])!r}, miter_limit={source.choice([4, 2, 512])}"
    )
    if source.random() < 0.25:
        style += f", dash=({n(2, 1, 9 + int(width))}), dash_offset={n(1, -9, 9)}"
    turns = [None, (0.5, 0, 0, 0.5, 9.25, 3)] + (
        [] if exact else [(0.6, 0.3, -0.5, 0.9, 20, -4), (-1, 0, 0, 1, 60, 0)]
    )
    transform = source.choice(turns)
    calls = [
        f"line({n(4)}, {c}, {style})",
        f"quad({n(6)}, {c}, {style})",
        f"cubic({n(8)}, {c}, {style})",
        f"conic({n(6)}, {weight()}, {c}, {style})",
        f"rational_cubic({n(8)}, {weight()}, {weight()}, {c}, {style})",
        f"circle({n(2)}, {radius}, {c}, {f}, {style})",
        f"ellipse({n(2)}, {radius}, {n(1, 0, 30)}, {c}, {f}, {source.choice([15, 15, 5, 7])}, {style})",
        f"arc({n(2)}, {radius}, {n(2, -400, 400)}, {c}, {style})",
        f"pie({n(2)}, {radius}, {n(2, -400, 400)}, {c}, {f}, {style})",
        f"round_rect({n(2)}, {radius}, {n(2, 0, 40)}, {c}, {f}, {style})",
        f"polyline({points()}, {c}, closed={f}, {style})",
        f"cubic_spline({points()}, {c}, through=False, closed={f}, {style})",
        f"stroke_path({path()}, {c}, transform={transform}, {style})",
        f"fill_path({path()}, {c}, rule={('nonzero', 'evenodd')[f]!r}, aa={aa}, alpha={alpha}, "
        f"transform={transform})",
    ]
    if not exact:
        calls += [f"rotated_ellipse({n(2)}, {radius}, {n(1, 0, 30)}, {n(1, 0, 360)}, {c}, {f}, {style})"]
    return "canvas." + calls[seed % len(calls)]


def draw(library, text, canvas, c=255):
    names = ("LinearGradient", "Path", "RadialGradient")
    exec(text, {"canvas": canvas, "c": c, **{name: getattr(library, name) for name in names}})

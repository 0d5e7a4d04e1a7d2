"""Random self-crossing paths against resvg, drawn eight times as large and averaged down."""

import io
import random

import numpy as np
import pytest
from PIL import Image

import curvebuf
from support.areas import drawn

resvg = pytest.importorskip("resvg_py")


def reference(attributes, text):
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-0.5 -0.5 64 64" width="512" height="512">'
        f'<path {attributes} d="{text}"/></svg>'
    )
    image = Image.open(io.BytesIO(bytes(resvg.svg_to_bytes(svg_string=svg)))).convert("RGBA")
    return np.array(image.getchannel("A").reduce(8), int)


def errors(seed):
    source = random.Random(seed)

    def points(count):
        return " ".join(f"{source.uniform(0, 63):.2f}" for _ in range(2 * count))

    text = "M" + points(1)
    for _ in range(source.randint(3, 6)):
        kind = source.choice("LQCA")
        if kind == "A":
            text += f"A{source.randint(8, 40)} {source.randint(8, 40)} {source.randint(0, 180)} "
            text += f"{source.randint(0, 1)} {source.randint(0, 1)} {points(1)}"
        else:
            text += kind + points("LQC".index(kind) + 1)
    text += source.choice(["", "Z"])
    path = curvebuf.Path.from_svg(text)
    if seed % 3 == 0:
        rule = source.choice(["nonzero", "evenodd"])
        theirs = reference(f'fill-rule="{rule}"', text)
        ours = drawn(curvebuf, lambda canvas: canvas.fill_path(path, 255, rule=rule, aa=True))
    else:
        style = {
            "width": round(source.uniform(1, 9), 2),
            "cap": source.choice(["butt", "round", "square"]),
            "join": source.choice(["miter", "round", "bevel"]),
        }
        names = (
            'fill="none" stroke="#000" stroke-width="{width}" stroke-linecap="{cap}" stroke-linejoin="{join}"'
        )
        theirs = reference(names.format(**style), text)
        ours = drawn(curvebuf, lambda canvas: canvas.stroke_path(path, 255, aa=True, **style))
    return np.abs(ours - theirs)


@pytest.mark.parametrize("count", [100, pytest.param(1500, marks=pytest.mark.slow)])
def test_every_path_matches(count):
    """A few pixels may differ where a curve is tighter than its pen, since resvg only approximates that."""
    for seed in range(count):
        error = errors(seed)
        assert error.mean() <= 0.6 and (error > 64).sum() <= (4 if seed % 3 else 0), seed

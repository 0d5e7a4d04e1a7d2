"""The methods of `Canvas` that take a font, a drawing or a picture. Their code loads on first use."""

from ..subset import Object
from .numbers import fault
from .rectangles import Rectangles


def _draw_picture(
    canvas: Object,
    picture: Object,
    x: Object,
    y: Object,
    size: Object,
    c: Object,
    alpha: Object = 255,
    keep_aspect: Object = False,
    **unknown: Object,
) -> None:
    for key in unknown:
        raise fault(None, key, "draw")
    picture._draw(canvas, x, y, size, c, alpha=alpha, keep_aspect=keep_aspect)


class Assets(Rectangles):
    def draw(
        self, drawing: Object, x: float, y: float, size: Object = None, c: Object = None, **options: Object
    ) -> None:
        """Draw a Drawing or a Picture, so that it fills size x size pixels from (x, y)."""
        if hasattr(drawing, "_draw"):
            _draw_picture(self, drawing, x, y, size, c, **options)
        else:
            from ..assets import place_drawing

            place_drawing(self, drawing, x, y, size, c, **options)

    def write(
        self, font: Object, text: str, x: float, y: float, size: float, c: Object, **options: Object
    ) -> None:
        """Write text in a Font, with an em of `size` pixels, on the baseline `y`."""
        from ..assets import write_text

        write_text(self, font, text, x, y, size, c, **options)

"""The unit that draws text and drawings."""

from .stored.drawing import draw_shapes, place_drawing  # noqa: F401
from .stored.reader import open_reader
from .stored.sheet import open_sheet
from .text.face import has_glyph, open_face
from .text.lines import measure
from .text.paint import draw_line  # noqa: F401
from .text.write import write_text  # noqa: F401

NEEDS = ("core", "smooth")
__all__ = ["has_glyph", "measure", "open_face", "open_reader", "open_sheet"]

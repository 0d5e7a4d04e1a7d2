"""What an element takes from those around it, and the limits on the walk that passes it down."""

import time
from enum import Enum
from typing import NamedTuple, Protocol
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Transform

from ...errors import UserError
from ..cbd import Shape
from ..regions import Box
from .document import MOST_BYTES, MOST_DEPTH, MOST_ELEMENTS, Document
from .styles import Style, Styles
from .values import Viewport

MOST_SEGMENTS = 50_000
MOST_SECONDS = 60


Purpose = Enum("Purpose", "PAINT CLIP BOUNDS")  # For the last two, only the geometry counts.


class Context(NamedTuple):
    style: Style
    matrix: Transform  # from user space to the grid
    view: Viewport
    ancestors: tuple[Element, ...] = ()  # with the element itself, last
    purpose: Purpose = Purpose.PAINT
    owner: "Context | None" = None  # the <use>, or the marked shape, whose paint `context-fill` means


class Walk(Protocol):
    """What a reference to a clip path, a mask or a marker needs of the walk that met it."""

    document: Document
    styles: Styles

    def enter(self, element: Element, outer: Context) -> Context: ...
    def children(self, element: Element, context: Context) -> list[Shape]: ...
    def framed(self, element: Element, context: Context, width: float, height: float) -> list[Shape]: ...
    def bounds(self, context: Context) -> Box | None: ...


class Budget:
    """Counts the document as it is once references are expanded, and raises UserError at a limit."""

    def __init__(self) -> None:
        self._elements = self._characters = self._segments = 0
        self._deadline = time.process_time() + MOST_SECONDS

    def visit(self, element: Element, ancestors: tuple[Element, ...]) -> None:
        self._elements += 1
        self._characters += sum(map(len, element.attrib.values()))
        if element in ancestors:
            raise UserError(f"<{element.tag} id={element.get('id')!r}> refers to itself")
        if len(ancestors) >= MOST_DEPTH:
            raise UserError(f"with references expanded, elements are nested more than {MOST_DEPTH} deep")
        if self._elements > MOST_ELEMENTS:
            raise UserError(f"with references expanded, it has more than {MOST_ELEMENTS:,} elements")
        if self._characters > MOST_BYTES:
            raise UserError(f"with references expanded, it holds more than {MOST_BYTES >> 20} MiB of SVG")
        if time.process_time() > self._deadline:
            raise UserError(f"it is too intricate to convert in {MOST_SECONDS} seconds")

    def spend(self, segments: int) -> None:
        self._segments += segments
        if self._segments > MOST_SEGMENTS:
            raise UserError(f"it has more than {MOST_SEGMENTS:,} path segments")

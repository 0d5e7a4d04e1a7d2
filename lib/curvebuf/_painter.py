"""A drawing's own colours and gradients, as one canvas needs them."""

from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._drawing import Drawing

_MOST_COLOURS = const(64)
_MOST_WORDS = const(1024)


class Painter:
    """Stands for a drawing in a command. The canvas remembers the last answers, for the next band."""

    def __init__(self, canvas: "Any", drawing: "Drawing") -> None:
        self._canvas, self._drawing, self._sheet = canvas, drawing, drawing._sheet
        if not hasattr(canvas, "_paints") or canvas._inks:  # a palette may have changed
            canvas._paints = {}, {}
        self._colours, self._gradients = canvas._paints

    def colour(self, packed: int) -> int:
        """The raw value of a colour whose red is in the lowest byte."""
        if packed not in self._colours:
            if len(self._colours) == _MOST_COLOURS:
                self._colours.clear()
            self._colours[packed] = self._canvas.rgb(packed & 255, packed >> 8 & 255, packed >> 16)
        return self._colours[packed]

    def tone(self, at: int, ink: int) -> int:
        from ._tones import tone

        return tone(self._drawing, at, ink)

    def gradient(self, at: int, kind: int, current: int, matrix: "tuple[int, ...]") -> "Any":
        """The words of the gradient at `at`, under the kernel's matrix. They live until the next call."""
        key = self._drawing._serial, at, current, matrix
        if key not in self._gradients:
            from ._paints import read_gradient, read_paint

            if sum(len(words) for words in self._gradients.values()) > _MOST_WORDS:
                self._gradients.clear()
            a, b, c, d, e, f, shift = matrix
            scale = 0.5 ** (shift - 4)
            transform = a * scale, b * scale, c * scale, d * scale, e / 4096, f / 4096
            self._drawing._file.seek(at)
            gradient = read_gradient(read_paint(self._drawing._file, kind), kind, current)
            self._gradients[key] = gradient._words(self._canvas, transform)
        return self._gradients[key]

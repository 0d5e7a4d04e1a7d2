"""The runs of a hairline with the flag DIRECT.

Its words are a move, and then either a cubic, or END and the steps that a pen left along an implicit curve.
"""

from ..boxes import Box
from ..curves import copy_curve, halve
from ..hairline.runs import ACROSS, Run, stand
from ..hairline.walker import Walker
from ..segments import CUBIC, next_segment
from ..subset import Object, new, view
from .cubic import PIECE, Cubic, measure, start_cubic, walk_piece
from .pen import bring, flush, put_down, visit

MARGIN = 3  # pixels: further than this from a piece, it makes no difference whether that was walked


def next_direct_run(walker: Walker) -> bool:
    """As `next_run`."""
    run, path = walker.run, walker.path
    words = view(walker.words, walker.command.geometry)
    if walker.runs == 1:
        next_segment(path)
        stand(run, words[1] >> 12, words[2] >> 12)
        if words[3] == CUBIC:
            next_segment(path)
            walker.source = new(Cubic)
            cubic: Cubic = walker.source
            copy_curve(cubic.pieces[0], path.curve)
            start_cubic(cubic, path.numbers, run.x, run.y)
        return True
    stand(run, run.end_x, run.end_y)
    if words[3] == CUBIC:
        return _cubic_run(walker.source, run, walker.window)
    path.at += 1
    if path.at == path.end:
        return False
    _unpack(run, walker.words[path.at])
    return True


def _unpack(run: Run, word: int) -> None:
    """Add a word of steps to a run of one pixel."""
    sign_x, sign_y = 1 - (word << 1 & 2), 1 - (word & 2)
    while word >> 2:
        word >>= 2
        run.steps[run.count] = word & 3
        run.count += 1
        run.end_x += (word & ACROSS) * sign_x
        run.end_y += (word >> 1 & 1) * sign_y


def _cubic_run(cubic: Cubic, run: Run, window: Box) -> bool:
    """Walk the cubic a piece at a time, and jump over those that miss the window."""
    pen, box = cubic.pen, cubic.box
    steps: Object = pen.out
    while not steps:
        if cubic.depth < 0:
            return False
        curve = cubic.pieces[cubic.depth]
        size = measure(cubic, curve)
        gap = max((box.left >> 12) - window.right, window.left - (box.right >> 12))
        if max(gap, (box.top >> 12) - window.bottom, window.top - (box.bottom >> 12)) > MARGIN:
            put_down(pen, curve.x3, curve.y3)
            run.end_x, run.end_y = pen.anchor_x, pen.anchor_y
            cubic.depth -= 1
            return True
        if size > PIECE:
            cubic.depth += 1
            halve(curve, cubic.pieces[cubic.depth])
            continue
        bring(cubic.table, pen, True)
        walk_piece(cubic, cubic.depth)
        cubic.depth -= 1
        if cubic.depth < 0:
            visit(pen, pen.x, pen.y)
        flush(pen)
    _unpack(run, steps.pop(0))
    return True

"""The unit of the commands that stand for other work: framebuf's own drawing, and recorded parts."""

from .boxes import Box, include, make_empty, overlap, set_box
from .calls.rectangles import read_box
from .calls.style import begin
from .changes.history import History
from .commands import PART, Command, put
from .pixels.target import Target
from .run import run, submit
from .stage import Stage
from .subset import I32, U8, Object, wrapping_mul_add

NEEDS = ("core",)
__all__ = ["LARGEST_COPY", "keeper", "start_part", "submit_part", "submit_stock"]

REACH = 32767  # of a part, from its origin
LARGEST_COPY = 4096  # bytes of a blit's source that a frame keeps. With more, its commands do not fit.


def start_part(part: Stage) -> None:
    """Make a new stage keep its commands."""
    part.recording = True
    set_box(part.area, -REACH, -REACH, REACH, REACH)


def submit_part(canvas: Object, handle: Object, serial: int, x: int, y: int) -> None:
    part: Stage = handle
    stage = begin(canvas, PART, 0)
    command, box = stage.commands.spare, stage.commands.spare.box
    command.source = handle
    put(stage.commands, serial)
    put(stage.commands, x)
    put(stage.commands, y)
    make_empty(box)
    inner = part.commands.first
    while inner is not part.commands.spare:
        include(box, inner.box.left + x, inner.box.top + y)
        include(box, inner.box.right + x, inner.box.bottom + y)
        assert inner.following is not None
        inner = inner.following
    submit(stage)


def keeper(stage: Stage) -> int:
    """What may keep the next command: 0 for nothing, 1 for a frame, 2 for a part."""
    if not stage.recording:
        return 0
    if stage.history is None:
        return 2
    history: History = stage.history
    return 0 if history.again else 1


def submit_stock(canvas: Object, kind: int, c: Object, box: Object, source: Object, facts: Object) -> None:
    """`source` draws within the box (x, y, w, h), and what it draws depends only on that, `c` and `facts`.

    Those are rows of bytes, which count as held by the command.
    """
    stage = begin(canvas, kind, c)
    command = stage.commands.spare
    command.source = source
    read_box(stage, command.box, box[0], box[1], box[2], box[3])
    hash, weight = command.box.left, 160
    if keeper(stage) == 1:
        for fact in facts:
            data: U8 = fact
            count: int = len(fact)
            for at in range(count + 1):
                hash = wrapping_mul_add(
                    hash ^ hash >> 15 & 0x1FFFF, 0x2C9277B5, data[at] if at < count else -1
                )
            weight += count if count <= LARGEST_COPY else 32767
    command.weight = min(weight, 32767)
    put(stage.commands, hash)
    put(stage.commands, command.box.top)
    submit(stage)


def run_part(stage: Stage, words: I32, command: Command) -> None:
    """Rather than move a part's commands, this moves the buffer the other way."""
    target, window = stage.target, stage.target.window
    if command.kind != PART:
        place: Object = stage.buffer, target.driver, target.stride, target.origin_x, target.origin_y
        command.source(place, (window.left, window.top, window.right, window.bottom), command.colour)
        return
    part: Stage = command.source
    x, y = words[command.first + 1], words[command.first + 2]
    area = Box()
    overlap(area, stage.area, stage.area)
    set_box(stage.area, window.left - x, window.top - y, window.right - x, window.bottom - y)
    _move(target, x, y)
    inner = part.commands.first
    while inner is not part.commands.spare:
        run(stage, part.commands.words, inner)
        assert inner.following is not None
        inner = inner.following
    _move(target, -x, -y)
    overlap(stage.area, area, area)


def _move(target: Target, x: int, y: int) -> None:
    target.origin_x -= x
    target.origin_y -= y
    target.moved_x, target.moved_y = target.moved_x + x & 3, target.moved_y + y & 3

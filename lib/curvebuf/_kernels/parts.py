"""The unit of the commands that stand for other work: framebuf's own drawing, and recorded parts."""

from .boxes import FAR, Box, include, make_empty, overlap, set_box
from .calls.style import begin, raw_colour
from .commands import PART, Command, CommandList, new_list, put
from .run import run, submit
from .stage import Stage
from .subset import I32, U8, Object, Record, new, wrapping_mul_add

NEEDS = ("core",)
__all__ = ["begin_part", "checksum", "end_part", "ink", "is_recording", "submit_part", "submit_stock"]

PART_LIMIT = 32767  # how far from the origin a part may reach


class Part(Record):
    """While it is being recorded, it holds what it has displaced from the stage."""

    recording: bool = False
    commands: CommandList
    history: Object = None

    def __init__(self) -> None:
        self.area = Box()
        self.clip = Box()
        self.box = Box()


def begin_part(stage: Stage) -> Object:
    handle = new(Part)
    part: Part = handle
    part.recording = True
    part.commands = new_list()
    set_box(part.area, -PART_LIMIT, -PART_LIMIT, PART_LIMIT, PART_LIMIT)
    set_box(part.clip, -FAR, -FAR, FAR, FAR)
    _exchange(stage, part)
    return handle


def end_part(stage: Stage, part: Part) -> None:
    _exchange(stage, part)
    make_empty(part.box)
    command: "Command | None" = part.commands.first
    while command is not part.commands.spare:
        assert command is not None
        include(part.box, command.box.left, command.box.top)
        include(part.box, command.box.right, command.box.bottom)
        command = command.following


def _exchange(stage: Stage, part: Part) -> None:
    stage.recording, part.recording = part.recording, stage.recording
    stage.commands, part.commands = part.commands, stage.commands
    stage.history, part.history = part.history, stage.history
    _exchange_boxes(stage.area, part.area)
    _exchange_boxes(stage.clip, part.clip)


def _exchange_boxes(a: Box, b: Box) -> None:
    left, top, right, bottom = a.left, a.top, a.right, a.bottom
    overlap(a, b, b)
    set_box(b, left, top, right, bottom)


def _move(moved: Box, box: Box, x: int, y: int) -> None:
    set_box(moved, box.left + x, box.top + y, box.right + x, box.bottom + y)


def submit_part(canvas: Object, handle: Object, serial: int, x: int, y: int) -> None:
    part: Part = handle
    stage = begin(canvas, PART, 0)
    command = stage.commands.spare
    command.source = handle
    put(stage.commands, serial)
    put(stage.commands, x)
    put(stage.commands, y)
    _move(command.box, part.box, x, y)
    submit(stage)


def submit_stock(canvas: Object, kind: int, box: Object, source: Object, hash: int, weight: int) -> None:
    """`source` draws within `box`, and holds `weight` bytes. `hash` stands for all that it draws."""
    stage = begin(canvas, kind, 0)
    command = stage.commands.spare
    command.source, command.weight = source, weight
    put(stage.commands, hash)
    set_box(command.box, box[0], box[1], box[2], box[3])
    submit(stage)


def run_part(stage: Stage, words: I32, command: Command) -> None:
    """Rather than move a part's commands, this moves the buffer the other way."""
    target, window = stage.target, stage.target.window
    if command.kind != PART:
        place = (stage.buffer, target.driver, target.stride, target.origin_x, target.origin_y)
        command.source(place, (window.left, window.top, window.right, window.bottom))
        return
    part: Part = command.source
    x, y = words[command.first + 1], words[command.first + 2]
    area = Box()
    _move(area, window, -x, -y)
    _exchange_boxes(stage.area, area)
    target.origin_x -= x
    target.origin_y -= y
    inner: "Command | None" = part.commands.first
    while inner is not part.commands.spare:
        assert inner is not None
        run(stage, part.commands.words, inner)
        inner = inner.following
    target.origin_x += x
    target.origin_y += y
    _exchange_boxes(stage.area, area)


def ink(stage: Stage, c: Object) -> int:
    return raw_colour(stage, c)


def is_recording(stage: Stage) -> bool:
    return stage.recording


def checksum(hash: int, data: U8, count: int) -> int:
    for at in range(count):
        hash = wrapping_mul_add(hash ^ hash >> 15 & 0x1FFFF, 0x2C9277B5, data[at] + 1)
    return hash

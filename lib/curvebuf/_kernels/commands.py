"""A command is one call of `Canvas`, checked and in screen coordinates. It does not depend on any band."""

from .boxes import Box
from .subset import I32, Byte, Object, Record, Short, i32, new, view

# What draws a command
BOX = 0  # its box is the shape
HAIRLINE = 1  # the paper's walks, along the path in its words
OUTLINE = 2  # coverage of that path, filled or stroked
TEXT = 5  # a line of glyphs
DRAWING = 6
PICTURE = 7
STOCK = 8  # framebuf, through its source
SCROLL = 9  # the same, but it reads the pixels
PART = 10  # recorded commands

# Flags
FILL = 1
STROKE = 2
SMOOTH = 4
EVEN_ODD = 8
CONVEX = 16  # the path is convex and clockwise, so a fill needs only the outer side of its stroke
SKEWED = 32  # the pen is no circle: four words before the dashes take its space to the screen, in Q30
DIRECT = 64  # walk the curve's own equation, in equations/runs.py

BUTT = 0
ROUND = 1
SQUARE = 2
MITER = 0
BEVEL = 2


class Command(Record):
    """Its words are, in order: a gradient, a skewed pen, the dashes' lengths, and the geometry."""

    kind: Byte = 0
    flags: Byte = 0
    alpha: Byte = 0
    # If its geometry is a row of items, such as glyphs: the words in each, the first two its box.
    item: Byte = 0
    cap: Byte = 0
    join: Byte = 0
    shaded: bool = False
    dashes: Short = 0  # how many lengths
    weight: Short = 0  # roughly how many bytes its source keeps from the heap
    colour: int = 0
    radius: int = 0  # half the stroke's width
    miter_limit: int = 0  # Q12
    dash_offset: int = 0  # within the pattern's period
    first: int = 0  # where its words start in the list's
    geometry: int = 0  # where the geometry starts among them
    end: int = 0
    source: Object = None  # what it needs besides its words
    following: "Command | None" = None

    def __init__(self) -> None:
        self.box = Box()  # the pixels that it may change


class CommandList(Record):
    """The commands from `first` up to `spare`, which is the one being written. Those after it await reuse."""

    first: Command
    spare: Command
    count: int = 0
    words: I32 = None
    used: int = 0  # words, by the commands before `spare`
    capacity: int = 0


def new_list() -> CommandList:
    commands: CommandList = new(CommandList)
    commands.first = commands.spare = new(Command)
    return commands


def clear_list(commands: CommandList) -> None:
    commands.spare = commands.first
    commands.count = commands.used = 0


def start_command(commands: CommandList, kind: int) -> Command:
    """The spare command, blank. It becomes part of the list only through `keep_command`."""
    command = commands.spare
    command.kind = kind
    command.flags = command.cap = command.join = command.dashes = command.item = command.weight = 0
    command.colour = command.radius = command.miter_limit = command.dash_offset = 0
    command.alpha = 255
    command.shaded = False
    command.source = None
    command.first = command.geometry = command.end = commands.used
    return command


def keep_command(commands: CommandList) -> None:
    command = commands.spare
    following = command.following
    if following is None:
        following = command.following = new(Command)
    commands.spare = following
    commands.used = command.end
    commands.count += 1


def reserve(commands: CommandList, count: int) -> I32:
    """Room for `count` more words of the spare command. The list's words may move."""
    end = commands.spare.end
    if end + count > commands.capacity:
        capacity = end + count + (end >> 1) + 32
        words = i32(capacity)
        for at in range(end):
            words[at] = commands.words[at]
        commands.words = words
        commands.capacity = capacity
    return view(commands.words, end)


def put(commands: CommandList, word: int) -> None:
    reserve(commands, 1)[0] = word
    commands.spare.end += 1

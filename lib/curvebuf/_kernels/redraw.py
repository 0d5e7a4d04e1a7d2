"""The unit of a display: keeps a frame's commands, finds where it differs from the last, and draws that."""

from .boxes import FAR, Box, holds, overlap, set_box
from .calls.style import raw_colour
from .changes.areas import add_box, last_box, move_boxes
from .changes.history import DRAWN, DROPPED, KEPT, History
from .changes.marks import (
    OPENS,
    Marks,
    add_mark,
    compare,
    make_room,
    mark_command,
    mix,
    mix_box,
    mix_words,
    style_hash,
)
from .changes.sending import send_rectangle
from .commands import SCROLL, STOCK, Command, clear_list, keep_command, new_list
from .pixels.target import write_box
from .run import run
from .stage import Stage, bind
from .subset import I32, Object, new

NEEDS = ("core",)
__all__ = [
    "Changes",
    "add_box",
    "begin",
    "end",
    "leave",
    "new_history",
    "paint_bands",
    "paint_frame",
    "send_rectangle",
]

COMMAND_BYTES = 64


def new_history(stage: Stage, unsent: I32, stale: I32, pending: I32, budget: int) -> Object:
    """For a stage that is bound to its whole screen."""
    handle = stage.history = new(History)
    history: History = handle
    history.stage, history.budget, stage.commands = stage, budget, new_list()
    history.unsent, history.stale, history.pending = unsent, stale, pending
    history.old, history.new = new(Marks), new(Marks)
    history.old.limit = history.new.limit = 3 * min(budget >> 5, 640)
    _copy(history.screen, stage.area)
    return handle


def _copy(copy: Box, box: Box) -> None:
    overlap(copy, box, box)


class Changes:
    _history: Object

    def _touch(self, left: int, top: int, right: int, bottom: int) -> None:
        """Note drawing that `render` knows nothing of."""
        history: History = self._history
        add_box(history.unsent, left, top, right, bottom)
        add_box(history.stale, left, top, right, bottom)


def begin(history: History, window: Object, background: Object, band: Object, again: bool) -> None:
    """Take the commands of `draw`: to find the changes, or `again` to draw them in the window at once."""
    stage = history.stage
    set_box(history.window, window[0], window[1], window[2], window[3])
    _copy(history.clip, stage.clip)
    set_box(stage.clip, -FAR, -FAR, FAR, FAR)
    _copy(stage.area, history.screen)
    clear_list(stage.commands)
    history.band, history.again, history.fate, history.read = band, again, KEPT, False
    history.background = history.total = raw_colour(stage, background)
    history.new.used = history.spent = 0
    history.frames = mix(history.frames, 1)
    stage.recording = True
    _mark_screen(history, history.background)
    if again:
        _stop_keeping(history)


def _mark_screen(history: History, hash: int) -> None:
    history.new.opens = OPENS
    add_mark(history.new, hash, history.screen, history.screen)


def take(stage: Stage) -> None:
    """Mark the command that `draw` has just written, and keep it if that can be done."""
    history: History = stage.history
    words, command = stage.commands.words, stage.commands.spare
    style = style_hash(words, command)
    history.total = mix_box(mix(history.total, style), command.box)
    if command.kind != STOCK:  # whose source is not read again
        history.total = mix_words(history.total, words, command.geometry, command.end)
    if not history.again:
        mark_command(history.new, words, command, style)
    history.spent += COMMAND_BYTES + 4 * (command.end - command.first) + command.weight
    if command.kind == SCROLL:
        _mark_screen(history, history.frames)
    if command.kind == SCROLL or history.spent > history.budget:
        _stop_keeping(history)
    if history.fate == KEPT:
        keep_command(stage.commands)
        return
    if history.fate == DRAWN:
        _run_in_window(history, command, command.following)
    clear_list(stage.commands)


def can_read(stage: Stage, x: int, y: int) -> bool:
    """Bring a pixel of the picture so far into the buffer, if that can be done. `draw` wants to read it."""
    history: History = stage.history
    if history.band is None:
        _stop_keeping(history)
        return True
    history.read = True
    if history.fate == KEPT:
        _paint_band(history, history.band, x, y, 1, 1)
    return history.fate != DROPPED and holds(history.window, x, y)


def _paint_band(history: History, buffer: Object, left: int, top: int, width: int, height: int) -> None:
    bind(history.stage, buffer, None, width, left, top, width, height)
    _copy(history.window, history.stage.area)
    if history.fate == KEPT:
        _paint_window(history)


def _stop_keeping(history: History) -> None:
    if history.fate == KEPT:
        history.fate = DROPPED
        if history.again or history.band is None:
            history.fate = DRAWN
            _paint_window(history)


def _paint_window(history: History) -> None:
    stage = history.stage
    write_box(stage.target, history.window, history.background)
    _run_in_window(history, stage.commands.first, stage.commands.spare)


def _run_in_window(history: History, command: "Command | None", end: "Command | None") -> None:
    stage = history.stage
    _copy(stage.area, history.window)
    while command is not end:
        assert command is not None
        run(stage, stage.commands.words, command)
        command = command.following
    _copy(stage.area, history.screen)


def end(history: History) -> None:
    """`draw` has returned for the first time. Whatever differs is now pending."""
    history.stage.recording = False
    history.expected = history.total
    if history.read and history.fate == DROPPED:  # what it goes on to draw may differ from band to band
        _mark_screen(history, history.frames)
    make_room(history.old, history.new.capacity)  # for the next frame, in one step
    compare(history.old, history.new, history.pending)
    history.old, history.new = history.new, history.old
    move_boxes(history.stale, history.pending)


def paint_frame(history: History) -> None:
    """Draw what is pending on a whole frame, unless that has been done."""
    pending = history.pending
    for at in range(1, 4 * pending[0], 4):
        if history.fate == KEPT:
            set_box(history.window, pending[at], pending[at + 1], pending[at + 2], pending[at + 3])
            _paint_window(history)
    move_boxes(pending, history.unsent)


def leave(history: History) -> bool:
    """Give the program its clip back. Returns whether `draw` failed after it had changed a whole frame."""
    stage = history.stage
    _copy(stage.clip, history.clip)
    failed = stage.recording and history.fate == DRAWN and history.band is None
    stage.recording, history.band = False, None
    return failed


def paint_bands(history: History, bands: Object, once: bool) -> bool:
    """Draw and send what is pending, in pieces that a buffer holds. Returns whether that is done.

    The display's `_buffer` is a piece's pixels while they are being sent, and otherwise None.
    """
    pending, display, buffers = history.pending, bands.display, bands.buffers
    send = bands.sender(once)
    while pending[0]:
        box, buffer = last_box(pending), buffers[0]
        left, top, width = box[0], box[1], box[2] - box[0] + 1
        height = min(box[3] - top + 1, int(len(buffer)) // (2 * width))
        right, bottom = box[2], top + height - 1
        _paint_band(history, buffer, left, top, width, height)
        if history.fate != KEPT:
            bands.run((left, top, right, bottom), True)
            if history.total != history.expected:  # it drew another picture than the one that was marked
                add_box(history.stale, left, top, right, bottom)
        display._buffer = buffer[: 2 * width * height]
        send(left, top, right, bottom)
        display._buffer = None
        buffers.reverse()
        box[1] = bottom + 1
        if bottom == box[3]:
            pending[0] -= 1
        if once:
            return False
    return True

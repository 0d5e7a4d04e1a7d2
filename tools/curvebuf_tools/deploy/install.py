"""Carries out a plan: every file arrives and is verified before the first takes its real name."""

import contextlib
import errno
import math
from collections.abc import Mapping

from tqdm import tqdm

from ..errors import UserError
from .connection import BoardError
from .disk import Disk, digest
from .plan import Plan

_SPARE_BLOCKS = 4  # littlefs needs some to rename
_ATTEMPTS = 3


class Full(UserError):
    """The flash has no room for a plan."""


def check_space(disk: Disk, plan: Plan, replacing: bool = False) -> None:
    """Raise `Full` unless the new files fit beside the old, or if `replacing` in their place."""
    block, free = disk.space()

    def blocks(size: int) -> int:
        return math.ceil(size / (block - 8))  # littlefs links its blocks with about 8 bytes each

    if not plan.uploads or not block:
        return
    folders = sum(step.action == "mkdir" for step in plan.prepare)
    needed = sum(blocks(len(content)) for content in plan.uploads.values()) + 2 * folders + _SPARE_BLOCKS
    free += sum(size // block for size in plan.litter)
    if replacing:
        free += sum(map(blocks, plan.outgoing.values()))
    if needed > free:
        raise Full(
            f"the board's flash is too full ({needed * block // 1024} KiB needed, {free * block // 1024} KiB "
            "free) and nothing was replaced: remove files with `mpremote rm`"
        )


def _upload(disk: Disk, files: Mapping[str, bytes]) -> None:
    """Write the files, and again those whose hash on the board is wrong."""
    for _ in range(_ATTEMPTS):
        total = sum(map(len, files.values()))
        with tqdm(total=total, desc="Copying", unit="B", unit_scale=True, leave=False, disable=None) as bar:
            for path, content in files.items():
                try:
                    disk.write(path, content, bar.update)
                except BoardError as error:
                    if not _garbled(error):
                        raise
        arrived = {path: entry.digest for path, entry in disk.look(list(files)).items()}
        files = {path: content for path, content in files.items() if arrived.get(path) != digest(content)}
        if not files:
            return
    raise UserError("files arrive damaged, so nothing was replaced: try another cable or USB socket")


def _is(error: BoardError, code: int) -> bool:
    return error.reason == f"OSError: {code}" or f"[Errno {code}]" in error.reason


def _garbled(error: BoardError) -> bool:
    return error.reason.startswith(("SyntaxError", "ValueError", "EOFError")) or _is(error, errno.EINVAL)


def apply(disk: Disk, plan: Plan, hold_main: bool = False) -> None:
    """With `hold_main`, main.py is left waiting, and the next plan for the same files brings it in."""
    check_space(disk, plan)
    try:
        disk.change(plan.prepare)
        _upload(disk, plan.uploads)
    except BoardError as error:
        with contextlib.suppress(BoardError):  # give the room back
            disk.change(plan.discard)
        if _is(error, errno.ENOSPC):
            raise UserError(
                "the board's flash is too full and nothing was replaced: remove files with `mpremote rm`"
            ) from None
        raise UserError(f"{error} while copying, and nothing was replaced") from None
    try:
        disk.change(plan.before_main if hold_main else plan.commit)
    except BoardError as error:
        raise UserError(f"{error} while renaming files: run the command again to finish") from None

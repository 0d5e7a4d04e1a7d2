"""Deploy's own folder on the board: the files on their way in, and the record of those it wrote.

A record is named after its hash, so one that was cut short is recognised. A new record is written
before any file changes and the old one removed after the last, and in between both count.
"""

import json
import re
from collections.abc import Mapping

from .disk import Disk, Entry, digest

FOLDER = ".curvebuf-deploy"

# Files wait here, in folders like their own, until all have arrived. A new folder then moves in one
# step, and littlefs is spared one large folder, which it handles slowly.
STAGE = f"{FOLDER}/new"

_NAME = re.compile(r"[0-9a-f]{24}\.json")


def staged(path: str) -> str:
    return f"{STAGE}/{path}"


def survey_stage(disk: Disk, folder: str = STAGE) -> dict[str, Entry]:
    """All that an interrupted run has left waiting, each folder after its contents."""
    found = {}
    for path, entry in disk.look([f"{folder}/{name}" for name in disk.names(folder)]).items():
        found.update(survey_stage(disk, path) if entry.digest is None else {path: entry})
    return {**found, folder: Entry(0, None)} if disk.listed(folder) else {}


def encode(written: Mapping[str, set[str]]) -> tuple[str, bytes]:
    """The path and content of the record of `written`, which is {path: hashes}."""
    files = {path: sorted(hashes) for path, hashes in sorted(written.items())}
    content = json.dumps({"version": 1, "files": files}, separators=(",", ":")).encode()
    return f"{FOLDER}/{digest(content)}.json", content


def survey(disk: Disk) -> dict[str, Entry]:
    """The records, whole or not."""
    return disk.look([f"{FOLDER}/{name}" for name in disk.names(FOLDER) if _NAME.fullmatch(name)])


def whole(path: str, entry: Entry | None) -> bool:
    return entry is not None and path.startswith(f"{FOLDER}/{entry.digest}.")


def read(disk: Disk, entries: Mapping[str, Entry]) -> dict[str, set[str]]:
    """For each path that deploy has written, the hashes of what it wrote there."""
    written: dict[str, set[str]] = {}
    for path, entry in entries.items():
        if whole(path, entry):
            record = json.loads(disk.read(path))
            # Ignoring a later format is safe: its files then count as the user's.
            for name, hashes in record["files"].items() if record["version"] == 1 else ():
                written.setdefault(name, set()).update(hashes)
    return written

"""Works out what to copy, remove and keep. It only reads the board.

A file is ours only if its content is what we wrote at that path, or a source file of the library.
Any other file that is in the way is the user's, and is renamed.
"""

import itertools
import posixpath
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from . import build, record
from .disk import Disk, Entry, Step, digest

MAIN = "main.py"

_READ_ONLY = (".py", ".mpy", ".cbd", ".cbf")  # a program does not save its own state in these


@dataclass
class Plan:
    copied: dict[str, bytes] = field(default_factory=dict)
    unchanged: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)  # data that has changed on the board and not here
    removed: list[str] = field(default_factory=list)
    kept: dict[str, str] = field(default_factory=dict)  # the user's files, and their new names

    # How, in this order. Nothing outside deploy's own folder changes before `commit`.
    litter: dict[str, int] = field(default_factory=dict)  # left by an interrupted run, with sizes
    prepare: list[Step] = field(default_factory=list)
    uploads: dict[str, bytes] = field(default_factory=dict)
    commit: list[Step] = field(default_factory=list)


def _folders(paths: Iterable[str]) -> set[str]:
    return {str(parent) for path in paths for parent in PurePosixPath(path).parents} - {"."}


def _rivals(path: str, lib: str) -> Iterator[str]:
    """What `import` would find instead of the module at `path`. A final slash means a folder."""
    stem, suffix = posixpath.splitext(path)
    if suffix not in (".py", ".mpy") or path in (MAIN, "boot.py"):
        return
    yield stem + "/"
    if suffix == ".mpy":
        yield stem + ".py"
    if lib and stem.startswith(lib):  # the folder of main.py is searched first
        top = stem.removeprefix(lib).partition("/")[0]
        yield from (top + "/", top + ".py", top + ".mpy")


def _kept_name(disk: Disk, path: str, taken: set[str]) -> str:
    """main.kept.py, then main.kept-2.py: names that `import` cannot find."""
    stem, suffix = posixpath.splitext(path)
    names = (f"{stem}.kept{f'-{n}' if n > 1 else ''}{suffix}" for n in itertools.count(1))
    return next(name for name in names if name not in taken and not disk.listed(name))


class _Planner:
    def __init__(self, disk: Disk, files: Mapping[str, bytes], lib: str, scope: Callable[[str], bool]):
        self.disk, self.files, self.plan = disk, files, Plan()
        self.own = record.survey(disk)
        self.written = record.read(disk, self.own)
        self.record = {path: hashes for path, hashes in self.written.items() if not scope(path)}
        for name, text in build.library_sources().items():  # as mip installs them
            self.written.setdefault(lib + name, set()).add(digest(text))
        self.stale = {path for path in self.written if scope(path) and path not in files}
        self.folders = _folders(files)
        self.rivals = {rival for path in files for rival in _rivals(path, lib)}
        rivals = (rival.rstrip("/") for rival in self.rivals)
        self.found = disk.survey([*files, *self.folders, *rivals, *self.stale, *_folders(self.stale)])

    def ours(self, path: str) -> bool:
        return path in self.found and self.found[path].digest in self.written.get(path, ())

    def is_folder(self, path: str) -> bool:
        return path in self.found and self.found[path].digest is None

    def clear(self, path: str) -> None:
        """Get whatever is at `path` out of the way."""
        if path not in self.found or path in self.plan.removed or path in self.plan.kept:
            return
        if self.ours(path):
            self.plan.removed.append(path)
        else:
            self.plan.kept[path] = _kept_name(self.disk, path, {*self.files, *self.plan.kept.values()})

    def remove_stale(self) -> None:
        removed = self.plan.removed
        removed += filter(self.ours, sorted(self.stale))
        for folder in sorted(_folders(self.stale) - self.folders - {record.FOLDER}, reverse=True):
            if self.is_folder(folder) and all(f"{folder}/{n}" in removed for n in self.disk.names(folder)):
                removed.append(folder)

    def clear_the_way(self) -> None:
        for rival in sorted(self.rivals):
            path = rival.rstrip("/")
            if path not in self.files and path not in self.folders:
                if self.is_folder(path) == rival.endswith("/"):
                    self.clear(path)
        for folder in sorted(self.folders):
            if not self.is_folder(folder):
                self.clear(folder)

    def place(self, path: str, content: bytes) -> None:
        plan, new, old = self.plan, digest(content), self.found.get(path, Entry(0, None)).digest
        # On FAT, removing Logo.cbd takes logo.cbd with it.
        survives = old is not None and path.casefold() not in map(str.casefold, plan.removed)
        recorded = new in self.written.get(path, ())
        delivered = recorded and record.staged_path(path, content) not in self.own
        if survives and old == new:
            plan.unchanged.append(path)
            if not recorded:
                return  # the user's own copy stays theirs
        elif survives and delivered and not self.ours(path) and not path.endswith(_READ_ONLY):
            plan.left.append(path)
        else:
            plan.copied[path] = content
            if not self.ours(path) and (survives or self.is_folder(path)):
                self.clear(path)
        self.record[path] = {new}

    def steps(self) -> list[Step]:
        plan = self.plan
        out = [Step("rmdir" if self.is_folder(path) else "remove", path) for path in plan.removed]
        out += [Step("move", path, name) for path, name in plan.kept.items()]
        # Folders take room, so they come before any file is lost, unless a file has their name.
        blocked = [step for step in out if step.path in self.folders]
        new = [folder for folder in sorted(self.folders - {record.FOLDER}) if not self.is_folder(folder)]
        out = [step for step in out if step not in blocked]
        into = [
            Step("replace" if self.ours(path) else "move", record.staged_path(path, plan.copied[path]), path)
            for path in sorted(plan.copied, key=lambda path: (path == MAIN, path))
        ]
        # main.py goes first and returns last, so that a board never starts a mix of old and new.
        out.sort(key=lambda step: step.path != MAIN)
        if MAIN in self.files and self.ours(MAIN) and any(MAIN not in step for step in out + into):
            if MAIN in plan.copied:
                out.insert(0, Step("remove", MAIN))
            else:
                parked = record.staged_path(MAIN, self.files[MAIN])
                out.insert(0, Step("move", MAIN, parked))
                into.append(Step("move", parked, MAIN))
        return blocked + [Step("mkdir", folder) for folder in new] + out + into

    def schedule(self) -> None:
        plan = self.plan
        needed = {record.staged_path(path, content): content for path, content in plan.copied.items()}
        needed.update([record.encode(self.record)])
        whole = {path for path, entry in self.own.items() if record.whole(path, entry)}
        old_records = sorted(path for path in whole - set(needed) if path.endswith(".json"))
        useful = (whole & set(needed)).union(old_records)
        plan.litter = {path: entry.size for path, entry in self.own.items() if path not in useful}
        plan.prepare = [Step("remove", path) for path in plan.litter]
        if not self.disk.listed(record.FOLDER):
            plan.prepare.append(Step("mkdir", record.FOLDER))
        plan.uploads = {path: content for path, content in needed.items() if path not in whole}
        plan.commit = self.steps() + [Step("remove", path) for path in old_records]


def make(disk: Disk, files: Mapping[str, bytes], lib: str, scope: Callable[[str], bool]) -> Plan:
    """The plan that puts `files` on the board, and removes our other files whose paths are in `scope`."""
    planner = _Planner(disk, files, lib, scope)
    planner.remove_stale()
    planner.clear_the_way()
    for path, content in files.items():
        planner.place(path, content)
    planner.schedule()
    return planner.plan

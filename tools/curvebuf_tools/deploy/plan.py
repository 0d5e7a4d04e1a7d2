"""Works out what to copy, remove and keep. It only reads the board.

A file is ours only if its content is what we wrote at that path, or what mip installs there.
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

_READ_ONLY = (".py", ".mpy", ".cbd", ".cbf", ".cbi")  # a program does not save its own state in these


@dataclass
class Plan:
    copied: dict[str, bytes] = field(default_factory=dict)
    unchanged: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)  # data that has changed on the board and not here
    removed: list[str] = field(default_factory=list)
    kept: dict[str, str] = field(default_factory=dict)  # the user's files, and their new names
    outgoing: dict[str, int] = field(
        default_factory=dict
    )  # our files that go or are replaced, and their sizes

    # How, in this order. Nothing outside deploy's own folder changes before `commit`.
    litter: list[int] = field(default_factory=list)  # sizes of the leftovers that `prepare` removes
    prepare: list[Step] = field(default_factory=list)
    uploads: dict[str, bytes] = field(default_factory=dict)
    commit: list[Step] = field(default_factory=list)
    discard: list[Step] = field(default_factory=list)  # instead of `commit`, if the uploads fail

    @property
    def before_main(self) -> list[Step]:
        """The part of `commit` that leaves the board with all but main.py."""
        return list(itertools.takewhile(lambda step: step.target != MAIN, self.commit))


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
        self.records, self.waiting = record.survey(disk), record.survey_stage(disk)
        self.written = record.read(disk, self.records)
        self.record = {path: set(hashes) for path, hashes in self.written.items() if not scope(path)}
        for name, content in build.from_mip():
            self.written.setdefault(lib + name, set()).add(digest(content))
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
        delivered = recorded and record.staged(path) not in self.waiting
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

    def arrival(self, path: str) -> str:
        """What is renamed to bring `path` in: its outermost folder that is new, or else itself."""
        new = [f for f in _folders([path]) - {record.FOLDER} if not self.is_folder(f)]
        return min(new, key=len, default=path)

    def renames(self) -> list[Step]:
        plan = self.plan
        out = [Step("rmdir" if self.is_folder(path) else "remove", path) for path in plan.removed]
        out += [Step("move", path, name) for path, name in plan.kept.items()]
        into = [
            Step("replace" if self.ours(path) else "move", record.staged(path), path)
            for path in sorted(set(map(self.arrival, plan.copied)), key=lambda path: (path == MAIN, path))
        ]
        # main.py goes first and returns last, so that a board never starts a mix of old and new.
        out.sort(key=lambda step: step.path != MAIN)
        if MAIN in self.files and self.ours(MAIN) and any(MAIN not in step for step in out + into):
            if MAIN in plan.copied:
                out.insert(0, Step("remove", MAIN))
            else:
                out.insert(0, Step("move", MAIN, record.staged(MAIN)))
                into.append(Step("move", record.staged(MAIN), MAIN))
        return out + into

    def schedule(self) -> None:
        plan, renames = self.plan, self.renames()
        plan.outgoing = {
            path: self.found[path].size for path in (*plan.removed, *plan.copied) if self.ours(path)
        }
        files = {record.staged(path): content for path, content in plan.copied.items()}
        folders = sorted(_folders([*files, record.staged(MAIN)]) - {record.FOLDER}) if renames else []
        name, content = record.encode(self.record)
        needed = {**files, name: content}  # the record last, so that it never lists a file yet to arrive
        old_records = [p for p, entry in self.records.items() if p != name and record.whole(p, entry)]

        there = {**self.waiting, **self.records}
        good = {path for path in there if path in needed and there[path].digest == digest(needed[path])}
        good.update(old_records, (path for path in folders if path in there and there[path].digest is None))
        litter = {path: entry for path, entry in there.items() if path not in good}
        plan.litter = [entry.size for entry in litter.values()]
        plan.prepare = [Step("remove" if entry.digest else "rmdir", path) for path, entry in litter.items()]
        if not self.disk.listed(record.FOLDER):
            plan.prepare.append(Step("mkdir", record.FOLDER))
        plan.prepare += [Step("mkdir", folder) for folder in folders if folder not in good]
        plan.uploads = {path: content for path, content in needed.items() if path not in good}

        tidy = [Step("rmdir", folder) for folder in reversed(folders)]
        plan.commit = renames + tidy + [Step("remove", path) for path in old_records]
        plan.discard = [Step("remove", path) for path in sorted({*files, *plan.uploads})] + tidy


def make(disk: Disk, files: Mapping[str, bytes], lib: str, scope: Callable[[str], bool]) -> Plan:
    """The plan that puts `files` on the board, and removes our other files whose paths are in `scope`."""
    planner = _Planner(disk, files, lib, scope)
    planner.remove_stale()
    planner.clear_the_way()
    for path, content in files.items():
        planner.place(path, content)
    planner.schedule()
    return planner.plan

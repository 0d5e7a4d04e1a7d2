"""`curvebuf deploy`, from the user's arguments to the running application."""

from collections.abc import Iterable
from pathlib import Path

from .. import boards, resources
from ..errors import UserError
from . import build, install, plan, target
from .application import PROFILE, Application
from .connection import Connection
from .disk import Disk


def files_for(
    application: Application, profile: boards.Board | None, chosen: build.Build, lib: str = "lib/"
) -> dict[str, bytes]:
    """Everything that goes on the board, by its path there."""
    if chosen.mpy:  # main.py travels as source, but a mistake in it is better found here
        build.compile_module(application.program.name, application.main, chosen)
    files = {**application.data, **build.modules(application.modules, chosen)}
    files = {lib + name[4:] if name.startswith("lib/") else name: data for name, data in files.items()}
    # A copy of the library in the program's folder would mix with this one.
    files = {name: data for name, data in files.items() if not name.startswith(lib + "curvebuf/")}
    drivers = profile.driver_files if profile and not application.uses_drivers else None
    files.update({lib + name: data for name, data in build.library(chosen, drivers).items()})
    if profile:
        files[PROFILE] = profile.path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    files[plan.MAIN] = application.main
    return files


def _count(paths: Iterable[str]) -> str:
    count = len(list(paths))
    return f"{count} file{'' if count == 1 else 's'}"


def _report(work: plan.Plan, lib: str, dry_run: bool) -> None:
    """Said beforehand, so that a run which is cut off has still told where the user's files go."""
    keep, copy, remove = ("Keeping", "Copying", "Removing")
    if dry_run:
        keep, copy, remove = ("Would keep", "Would copy", "Would remove")
    for path, name in work.kept.items():
        print(f"{keep} your {path} as {name}")
    for path in work.left:
        print(f"{keep} {path} as it is: it has changed on the board, and not here")
    for verb, paths in ((remove, work.removed), (copy, sorted(work.copied))):
        library = [] if dry_run else [path for path in paths if path.startswith(lib + "curvebuf/")]
        if library:
            print(f"{verb} {_count(library)} in {lib}curvebuf")
        for path in paths:
            if path not in library:
                print(f"{verb} {path}")


def deploy(
    app: Path | None, board: str | None, port: str, include: Iterable[str], kind: str, dry_run: bool
) -> None:
    application = Application(app or resources.FIRMWARE / "main.py", include)
    if not board and (application.folder / PROFILE).is_file():
        board = str(application.folder / PROFILE)
    profile = boards.load(board) if board else None
    for name in sorted(application.missing):
        print(f"Warning: the program names {name}, which is not in {application.folder}")

    with Connection(port) as connection:
        found = target.ask(connection)
        print(f"Found {found} on {connection.device}")
        if profile and profile.port not in (None, found.platform):
            raise UserError(
                f"{profile.name} has the pins of an {profile.port} board, and this one is {found.platform}: "
                "choose another from `curvebuf boards`"
            )
        chosen, reason = target.choose(found, kind)
        print(f"Building {chosen}" + (f", because {reason}" if reason else ""))
        if found.frozen and found.lib:
            print("Warning: this firmware has curvebuf frozen in, and will use that copy")
        files = files_for(application, profile, chosen, found.lib)
        disk = Disk(connection)
        if not (app or profile or disk.listed(PROFILE)):
            raise UserError("the demo needs to know the display: give --board a name from `curvebuf boards`")
        work = plan.make(disk, files, found.lib, lambda path: path != PROFILE)
        install.check_space(disk, work)
        _report(work, found.lib, dry_run)
        size = sum(map(len, work.copied.values())) / 1024
        summary = f"{_count(work.copied)} ({size:.0f} KiB), {len(work.unchanged)} unchanged"
        if dry_run:
            print(f"Dry run: would copy {summary}")
            return
        install.apply(disk, work)
        print(f"Copied and verified {summary}")
        traceback = connection.restart()
    if traceback:
        raise UserError(f"the program is installed, but it stopped on the board:\n{traceback}")
    print(f"Started {application.program.name if app else 'the demo'}")

"""`curvebuf deploy`, from the user's arguments to the running application."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from .. import boards, resources, text_files
from ..errors import UserError
from . import build, card, connection, console, install, pack, plan, reach, target
from .application import PROFILE, Application
from .connection import Connection
from .disk import Disk

_CANVAS = "curvebuf/_canvas.py"


def _drivers(application: Application, profile: boards.Board | None) -> list[str] | None:
    return profile.driver_files if profile and not application.uses_drivers else None


def _compiled(name: str, source: bytes, chosen: build.Build, viper: bool) -> dict[str, bytes]:
    try:
        return build.modules({name: source}, chosen)
    except build.NeedsNative:
        if not viper:
            raise
        return {name: source}  # mpy-cross cannot write this firmware's machine code, but the board can


def files_for(
    application: Application,
    profile: boards.Board | None,
    chosen: build.Build,
    lib: str = "lib/",
    only: Collection[str] | None = None,
    viper: bool = False,
    packed: bool = False,
) -> dict[str, bytes]:
    """Everything that goes on the board, by its path there. `only` is as for `build.library`."""
    # main.py travels as source, but a mistake in it is better found here.
    _compiled(application.program.name, application.main, chosen, viper)
    files = dict(application.data)
    for name, source in application.modules.items():
        files.update(_compiled(name, source, chosen, viper))
    files = {lib + name[4:] if name.startswith("lib/") else name: data for name, data in files.items()}
    # A copy of the library in the program's folder would mix with this one.
    files = {name: data for name, data in files.items() if not name.startswith(lib + "curvebuf/")}
    only = reach.everything(_drivers(application, profile)) if only is None else only
    library = build.library(chosen, only)
    library = pack.packed(library, chosen) if packed else library
    files.update({lib + name: data for name, data in library.items()})
    if profile:
        files[PROFILE] = text_files.python_source(profile.path)
    files[plan.MAIN] = application.main
    return files


def _count(paths: Iterable[str]) -> str:
    count = len(list(paths))
    return f"{count} file{'' if count == 1 else 's'}"


def _sizes(files: dict[str, bytes], lib: str) -> str:
    """What takes the room."""
    own = {path: len(content) for path, content in files.items() if not path.startswith(lib + "curvebuf/")}
    library, largest = sum(map(len, files.values())) - sum(own.values()), max(own, key=own.__getitem__)
    return (
        f"The library takes {library / 1024:.0f} KiB and your files {sum(own.values()) / 1024:.0f} KiB, "
        f"of which {largest} has {own[largest] / 1024:.0f}"
    )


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


@dataclass(frozen=True)
class Options:
    kind: str = "auto"  # of build
    whole_library: bool = False
    dry_run: bool = False
    wait: float | None = None


class _Deployment:
    def __init__(
        self, link: Connection, application: Application, profile: boards.Board | None, options: Options
    ) -> None:
        self.link, self.application, self.profile, self.options = link, application, profile, options
        self.board = target.ask(link)
        self.disk = Disk(link)
        self.copied: set[str] = set()

    def install(self) -> None:
        """Put the fastest build that works on the board."""
        board, kind = self.board, self.options.kind
        needed = reach.needed(self._sources(), _drivers(self.application, self.profile))
        if _CANVAS in needed:  # the test card and screenshots use the library too
            ours = [
                (Path(__file__).with_name("on_board") / name).read_bytes()
                for name in ("card.py", "capture.py")
            ]
            needed = reach.needed(self._sources(), _drivers(self.application, self.profile), ours)
        code = sum(len(unit) for name, unit in build.units(board.arch).items() if name[:-3] + "py" in needed)
        chosen, reason = target.choose(board, kind, code)
        problem = self._install(chosen, reason, needed)
        if problem and kind == "native":
            raise UserError(f"{problem}, so main.py was not installed: deploy with --build bytecode")
        if problem:
            self._install(replace(chosen, native=False), problem, needed)

    def _sources(self) -> list[bytes]:
        """The program, and a boot.py that uses the library."""
        sources = [self.application.main, *self.application.modules.values()]
        boot = self.application.data.get("boot.py")
        if boot is None and "boot.py" in self.disk.names(""):
            boot = self.disk.read("boot.py")
        if boot and b"curvebuf" in boot:
            sources.append(repr(boot.decode(errors="replace")).join("[]").encode())  # its words, unparsed
        return sources

    def _plan(self, files: dict[str, bytes]) -> plan.Plan:
        return plan.make(self.disk, files, self.board.lib, lambda path: path != PROFILE)

    def _choose_files(self, chosen: build.Build, needed: set[str]) -> tuple[dict[str, bytes], plan.Plan]:
        """The most of the library that is wanted and fits."""
        application, lib, doubt = self.application, self.board.lib, reach.doubt(self.application)
        ways: list[tuple[set[str] | None, bool]] = (
            [(None, False)] if doubt or self.options.whole_library else []
        )
        ways += [] if self.options.whole_library else [(needed, False)]
        ways += [(ways[-1][0], True)] if self.disk.inflates and chosen.mpy else []
        for only, packed in ways:
            files = files_for(application, self.profile, chosen, lib, only, self.board.viper, packed)
            work = self._plan(files)
            try:
                install.check_space(self.disk, work, replacing=True)
                break
            except install.Full as full:
                if (only, packed) == ways[-1]:
                    raise install.Full(f"{full}. {_sizes(files, lib)}") from None
        if only:
            print("Taking the parts of the library that the program can reach (--whole-library takes all)")
        if only and doubt:
            print(f"Warning: there is no room for more, and the program may need it, since {doubt}")
        if packed:
            print("Compressing the library, to fit the flash")
        return files, work

    def _make_room(self, files: dict[str, bytes], work: plan.Plan) -> plan.Plan:
        """If the new files do not fit beside the old, remove the old ones that deploy wrote."""
        try:
            install.check_space(self.disk, work)
            return work
        except install.Full:
            print("Removing the old files first, since the flash has no room for both")
        going = {*work.outgoing, plan.MAIN}
        install.apply(self.disk, plan.make(self.disk, {}, self.board.lib, going.__contains__))
        return self._plan(files)

    def _install(self, chosen: build.Build, reason: str | None, needed: set[str]) -> str | None:
        """Returns what is wrong with the compiled kernels, if they fail. main.py is then absent."""
        print(f"Building {chosen}" + (f", because {reason}: drawing will be slow" if reason else ""))
        lib = self.board.lib
        files, work = self._choose_files(chosen, needed)
        _report(work, lib, self.options.dry_run)
        size = sum(map(len, work.copied.values())) / 1024
        summary = f"{_count(work.copied)} ({size:.0f} KiB), {len(work.unchanged)} unchanged"
        if self.options.dry_run:
            print(f"Dry run: would copy {summary}")
            return None
        # A board with no main.py may have been cut off before its test.
        kernels = (lib + build.KERNELS, lib + pack.ARCHIVE)
        untried = plan.MAIN not in self.disk.names("") or any(
            path.startswith(kernels) for path in work.copied
        )
        drawing = (self.options.whole_library or _CANVAS in needed) and not (self.board.frozen and lib)
        testing = chosen.native and untried and drawing
        install.apply(self.disk, self._make_room(files, work), hold_main=testing)
        self.copied.update(work.copied)
        print(f"Copied and verified {summary}")
        if testing:
            problem = card.fault(self.link)
            self.disk = Disk(self.link)
            if not problem:
                print("The compiled kernels drew the test card correctly")
            elif "MemoryError" in problem and self.board.executable is None:  # bytecode would take more
                print("Warning: the board has too little free heap to draw the test card")
            else:
                return problem
            install.apply(self.disk, self._plan(files))
        return None

    def start(self, name: str) -> None:
        """Run the program, and raise an error unless it is seen to get going."""
        wait = connection.WATCH if self.options.wait is None else self.options.wait
        if self.copied and self.disk.listed("boot.py"):
            self.link.time_boot("boot.py" in self.copied)
        boot = self.link.boot_seconds
        self.link.restart()
        printed, there = self.link.watch(wait + 1.5 * (connection.PATIENCE if boot is None else boot))
        traceback, ended = console.traceback(printed), console.ended(printed)
        if crash := console.crash(printed) or (not there and traceback):
            raise UserError(f"the program is installed, but it stopped on the board:\n{crash}")
        if boot is None and not ended:
            raise UserError(
                f"the program is installed, but boot.py did not end within {connection.PATIENCE:g} seconds, "
                "so main.py may not have started"
            )
        if traceback:
            print(f"Warning: the program goes on, but it has printed an error:\n{traceback}")
        if not there or console.restarted(printed):
            print(f"Warning: {name} is installed, but the board reset or slept before {wait:g} s were up")
        else:
            print(f"Started {name}: " + ("it has ended" if ended else f"still running after {wait:g} s"))


def deploy(app: Path | None, board: str | None, port: str, include: Iterable[str], options: Options) -> None:
    application = Application(app or resources.FIRMWARE / "main.py", include)
    if not board and (application.folder / PROFILE).is_file():
        board = str(application.folder / PROFILE)
    profile = boards.load(board) if board else None
    for name in sorted(application.missing):
        print(f"Warning: the program names {name}, which is not in {application.folder}")

    with Connection(port) as link:
        deployment = _Deployment(link, application, profile, options)
        found = deployment.board
        print(f"Found {found} on {link.device}")
        if profile and profile.port not in (None, found.platform):
            raise UserError(
                f"{profile.name} has the pins of an {profile.port} board, and this one is {found.platform}: "
                "choose another from `curvebuf boards`"
            )
        if not (app or profile or deployment.disk.listed(PROFILE)):
            raise UserError("the demo needs to know the display: give --board a name from `curvebuf boards`")
        if found.frozen and found.lib:
            print("Warning: this firmware has curvebuf frozen in, and will use that copy")
        deployment.install()
        if not options.dry_run:
            deployment.start(application.program.name if app else "the demo")

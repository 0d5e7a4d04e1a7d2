"""What a board's firmware can run, and the build of the library that suits it."""

import posixpath
from dataclasses import dataclass

from ..errors import UserError
from . import build, ports
from .build import Build
from .connection import Connection

OLDEST = (1, 19)


@dataclass(frozen=True)
class Target:
    """The answer of on_board/probe.py."""

    name: str
    version: tuple[int, ...]
    machine: str
    platform: str
    mpy: int  # sys.implementation._mpy, or 0 if it loads no .mpy files
    viper: bool  # it compiles viper source itself
    executable: int | None  # bytes of room for machine code, where that is not the heap
    frozen: bool
    path: list[str]
    home: str | None

    def __str__(self) -> str:
        return f"{self.machine}, MicroPython {'.'.join(map(str, self.version))}"

    @property
    def arch(self) -> str | None:
        number = self.mpy >> 10 & 15
        return build.ARCHITECTURES[number] if number < len(build.ARCHITECTURES) else None

    @property
    def lib(self) -> str:
        """Where libraries go, relative to main.py: "lib/", or beside it if that is not searched."""
        return "lib/" if {"lib", posixpath.join(self.home or "", "lib")} & set(self.path) else ""


def ask(connection: Connection) -> Target:
    connection.load("probe")
    target = Target(**connection.call("describe")[0])
    if target.name != "micropython":
        raise UserError(f"the board on {connection.device} runs {target.name}: {ports.FLASH_IT}")
    if target.version < OLDEST:
        raise UserError(f"{target} is older than {OLDEST[0]}.{OLDEST[1]}: update it with `mpflash flash`")
    if target.home is None:
        raise UserError(f"{target} has no file system: freeze curvebuf into it with firmware/manifest.py")
    return target


def _obstacle(target: Target, arch: str | None) -> str | None:
    """Why this firmware cannot load the compiled kernels."""
    version = target.mpy & 255, target.mpy >> 8 & 3
    if not target.mpy >> 10 & 15:
        return "this firmware runs no native code"
    if version < build.UNITS_MPY:
        return "the compiled kernels need MicroPython 1.23 or later (`mpflash flash` updates it)"
    if version > build.UNITS_MPY:
        return "this firmware's .mpy version is newer than the compiled kernels' (update curvebuf)"
    if not build.units(arch):
        return f"curvebuf has no compiled kernels for {arch or 'this processor'}"
    return None


def choose(target: Target, kind: str = "auto", machine_code: int | None = None) -> tuple[Build, str | None]:
    """The build of this kind (auto, native or bytecode), and the reason if it is not the fastest.

    `machine_code` is the size of the kernels that the program can load, if that is not all of them.
    """
    version, arch = (target.mpy & 255, target.mpy >> 8 & 3), target.arch
    # Bytecode is the same in every sub-version, but the program's own viper code is not.
    nearest = next((mpy for mpy in [(version[0], sub) for sub in (3, 2, 1, 0)] if build.compiler(mpy)), None)
    plain = Build(False, arch, version) if arch and build.compiler(version) else Build(False, None, nearest)
    if kind == "bytecode":
        return plain, None
    reason = _obstacle(target, arch)
    if reason and kind == "native":
        raise UserError(f"no native build is possible, because {reason}: use --build bytecode")
    if not reason and kind == "auto" and target.executable is not None:
        needed = sum(map(len, build.units(arch).values())) if machine_code is None else machine_code
        if target.executable < needed:
            free = target.executable // 1024
            reason = (
                f"the chip has only {free} KiB free for machine code, and the kernels take {needed // 1024}"
            )
    return (plain, reason) if reason else (Build(True, arch, version), None)

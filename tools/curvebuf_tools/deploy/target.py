"""What a board's firmware can run, and the build of the library that suits it."""

import posixpath
from dataclasses import dataclass, replace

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


def machine_code(native: Build) -> int:
    """About how many bytes of machine code the whole library has."""
    plain = build.library(replace(native, native=False))
    return sum(len(content) - len(plain[name]) for name, content in build.library(native).items())


def _obstacle(target: Target, arch: str | None, native: Build | None) -> str | None:
    """Why neither mpy-cross nor the board can turn the kernels into machine code."""
    if arch in ("x64", "rv64imc"):
        return "the kernels are written for 32-bit processors"
    if native:
        try:
            build.library(native)
        except build.CompileError as error:
            return f"for this firmware {error} (a newer one may do: `mpflash flash`)"
    elif not target.viper:
        if target.mpy >> 10 & 15:
            return "mpy-cross cannot write this firmware's native code"
        return "this firmware runs no native code"
    return None


def choose(target: Target, kind: str = "auto") -> tuple[Build, str | None]:
    """The build of this kind (auto, native or bytecode), and the reason if it is not the fastest."""
    version, number = (target.mpy & 255, target.mpy >> 8 & 3), target.mpy >> 10 & 15
    arch = build.ARCHITECTURES[number] if number < len(build.ARCHITECTURES) else None
    native = Build(True, arch, version) if arch and build.compiler(version) else None
    # Bytecode is the same in every sub-version.
    nearest = next((mpy for mpy in [(version[0], sub) for sub in (3, 2, 1, 0)] if build.compiler(mpy)), None)
    plain = replace(native, native=False) if native else Build(False, None, nearest)
    if kind == "bytecode":
        return plain, None
    reason = _obstacle(target, arch, native)
    if reason and kind == "native":
        raise UserError(f"no native build is possible, because {reason}: use --build bytecode")
    if not reason and kind == "auto" and target.executable is not None:
        # Modules load on first use, and a program seldom uses over half of them.
        if target.executable <= (machine_code(native) // 2 if native else 0):
            reason = f"the chip has only {target.executable // 1024} KiB free for machine code"
    if reason:
        return plain, reason
    if native:
        return native, None
    return Build(True, None, None), "mpy-cross has no native output that this firmware loads"

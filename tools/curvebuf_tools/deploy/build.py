"""Turns sources into the files that a board loads: native or plain, compiled or not."""

import functools
import re
import subprocess
import tempfile
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import mpy_cross

from .. import resources
from ..errors import UserError
from .strip import for_a_board, leaves_first

# In the order of their numbers in `sys.implementation._mpy` and in the header of a .mpy file.
ARCHITECTURES = (
    *(None, "x86", "x64", "armv6", "armv6m", "armv7m", "armv7em", "armv7emsp", "armv7emdp"),
    *("xtensa", "xtensawin", "rv32imc", "rv64imc"),
)

KERNELS = "curvebuf/_kernels/"
UNIT_ARCHITECTURES = ("armv6m", "xtensawin", "rv32imc", "x64")
UNITS_MPY = (6, 3)

_LIMIT = 60  # seconds for one run of mpy-cross


class CompileError(UserError):
    """mpy-cross refused a source file."""


class NeedsNative(CompileError):
    """The source has machine code of its own, and the build is for no processor."""


@dataclass(frozen=True)
class Build:
    native: bool = True  # with the compiled kernels; otherwise they are plain bytecode
    arch: str | None = None  # mpy-cross's name for the processor
    mpy: tuple[int, int] | None = (6, 3)  # the .mpy version, or None to leave compiling to the board

    def __str__(self) -> str:
        if self.mpy is None:
            return "plain source"
        if self.native:
            return f"native code for {self.arch}, .mpy {self.mpy[0]}.{self.mpy[1]}"
        return f"plain bytecode, .mpy {self.mpy[0]}"


def _emits(program: str) -> tuple[int, int] | None:
    try:
        banner = subprocess.run([program, "--version"], capture_output=True, text=True, timeout=_LIMIT).stdout
    except (OSError, subprocess.TimeoutExpired):
        return None
    found = re.search(r"mpy v(\d+)(?:\.(\d+))?", banner)
    return (int(found[1]), int(found[2] or 0)) if found else None


@functools.cache
def compiler(mpy: tuple[int, int]) -> str | None:
    """The mpy-cross that writes this .mpy version. The package carries older ones beside its own."""
    newest = mpy_cross.mpy_cross
    try:
        mpy_cross.fix_perms()
        if _emits(newest) == mpy:
            return newest
        mpy_cross.set_version(None, f"{mpy[0]}.{mpy[1]}".removesuffix(".0"))
        mpy_cross.fix_perms()
        return mpy_cross.mpy_cross if _emits(mpy_cross.mpy_cross) == mpy else None
    except SystemExit:  # how the package says that it has no such version
        return None
    finally:
        mpy_cross.mpy_cross = newest


@functools.cache
def compile_module(name: str, source: bytes, build: Build) -> bytes:
    """One .mpy file. `name` is what tracebacks will call it."""
    program = compiler(build.mpy) if build.mpy else None
    if not program:
        raise UserError(f"mpy-cross cannot make {build}: run `pip install --upgrade mpy-cross`")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "module.py").write_bytes(source)
        command = [program, "-s", name, *([f"-march={build.arch}"] if build.arch else []), "module.py"]
        if name.partition(".")[0] == "curvebuf" and not name.endswith(".py"):
            command.insert(1, "-O3")  # The library's line numbers would take 2 KiB of heap.
        try:
            done = subprocess.run(
                command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", timeout=_LIMIT
            )
        except subprocess.TimeoutExpired:
            raise CompileError(f"mpy-cross did not finish {name} in {_LIMIT} seconds") from None
        output = Path(folder, "module.mpy")
        report = (done.stderr + done.stdout).strip()
        # It is silent when all is well. Some versions report an error, write a file and exit with 0.
        if not done.returncode and not report and output.is_file() and output.read_bytes()[:1] == b"M":
            return output.read_bytes()
    report = report or f"mpy-cross wrote no .mpy file, and ended with status {done.returncode}"
    line = re.search(r", line \d+", report)
    reason = report.splitlines()[-1]
    if "invalid arch" in reason:
        raise NeedsNative(f"{name} has viper or native code, which this firmware cannot run")
    raise CompileError(f"{name}{line[0] if line else ''} does not compile: {reason}")


def _in_tracebacks(path: str) -> str:
    """The library's files go by their modules' names, which are in the heap anyway."""
    if not path.startswith("curvebuf/"):
        return path
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def modules(sources: Mapping[str, bytes], build: Build) -> dict[str, bytes]:
    """The files for `sources` ({"a/b.py": text}), under the names that they have on a board."""
    if build.mpy is None:
        return dict(sources)
    return {
        name[:-2] + "mpy": compile_module(_in_tracebacks(name), text, build) for name, text in sources.items()
    }


def library_sources() -> dict[str, bytes]:
    """Every module of the library, as {"curvebuf/NAME.py": text}."""
    files = resources.LIBRARY.rglob("*.py")
    return dict(sorted((f.relative_to(resources.LIBRARY.parent).as_posix(), f.read_bytes()) for f in files))


def units(arch: str | None) -> dict[str, bytes]:
    """The compiled kernels that run on this processor, under the names that they have in a build."""
    family = "armv6m" if arch and arch.startswith("armv7") else arch
    files = sorted((resources.LIBRARY / "_native" / str(family)).glob("*.mpy"))
    return {KERNELS + file.name: file.read_bytes() for file in files}


def from_mip() -> Iterator[tuple[str, bytes]]:
    """Each file that one of the mip packages installs."""
    yield from library_sources().items()
    for arch in UNIT_ARCHITECTURES:
        for name, content in units(arch).items():
            yield name, content
            yield name.replace(KERNELS, f"curvebuf/_native/{arch}/"), content


def library(build: Build, only: Collection[str] | None = None) -> dict[str, bytes]:
    """The library as {relative path: content}: all of it, or what the source files in `only` become."""
    compiled = units(build.arch) if build.native else {}
    if build.native and not compiled:
        raise UserError(
            f"the compiled kernels for {build.arch} are missing: in a checkout, run `make kernels`"
        )
    sources = {}
    for name, text in library_sources().items():
        # The kernels' __init__.py chooses among the processors, which a build has done.
        unwanted = name.startswith(KERNELS) and (build.native or name == KERNELS + "__init__.py")
        if not unwanted and (only is None or name in only):
            sources[name] = for_a_board(text)
    kernels = {name: text for name, text in sources.items() if name.startswith(KERNELS)}
    sources.update(
        {name: leaves_first(name, kernels) for name, text in kernels.items() if b"\n__all__" in text}
    )
    wanted = {name: code for name, code in compiled.items() if only is None or name[:-3] + "py" in only}
    return {**modules(sources, build), **wanted}

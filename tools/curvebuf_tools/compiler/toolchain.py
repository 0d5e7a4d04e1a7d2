"""Runs GCC, and finds the words of its output that the loader must relocate."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from elftools.elf.elffile import ELFFile

from .staleness import HERE


class BuildError(Exception):
    pass


@dataclass(frozen=True)
class Target:
    number: int  # in a .mpy file's header
    word: int
    compiler: str
    package: str  # Debian's
    flags: str

    @property
    def command(self) -> list[str]:
        return [
            self.compiler,
            *(flag.replace("windowed.s", str(HERE / "windowed.s")) for flag in self.flags.split()),
        ]

    @property
    def installed(self) -> bool:
        return shutil.which(self.compiler) is not None


TARGETS = {
    "armv6m": Target(4, 4, "arm-none-eabi-gcc", "gcc-arm-none-eabi", "-mcpu=cortex-m0plus -mthumb"),
    "xtensawin": Target(
        10,
        4,
        "xtensa-lx106-elf-gcc",
        "gcc-xtensa-lx106",
        "-mabi=windowed -mno-target-align -Wl,--size-opt -Wa,windowed.s"
        " -fno-caller-saves --param=max-inline-functions-called-once-insns=250"
        " -fno-tree-loop-optimize -fno-thread-jumps -fno-ssa-phiopt"
        " -freorder-blocks -fweb -frename-registers -flive-range-shrinkage"
        " --param=logical-op-non-short-circuit=0",
    ),
    "rv32imc": Target(
        11,
        4,
        "riscv64-unknown-elf-gcc",
        "gcc-riscv64-unknown-elf",
        "-march=rv32imc -mabi=ilp32 -mcmodel=medany -msmall-data-limit=0",
    ),
    "x64": Target(2, 8, "x86_64-linux-gnu-gcc", "gcc", "-fpie -mgeneral-regs-only -fcf-protection=none"),
}

_FLAGS = """-std=gnu11 -Os -ffreestanding -fwrapv -ffunction-sections -fdata-sections -fno-jump-tables
    -fno-tree-switch-conversion -fno-tree-loop-distribute-patterns -fno-asynchronous-unwind-tables
    -fno-tree-forwprop -fno-move-loop-invariants
    -fno-stack-protector -fstack-usage -fvisibility=hidden -Werror=implicit-function-declaration
    -Werror=int-conversion -Werror=incompatible-pointer-types""".split()

# What an address can point into. Entry N of the firmware's table is FIRMWARE + N.
CODE, DATA, NAMES, OBJECTS, FIRMWARE = range(5)
_ENTRIES = 60
_SPACING = 1 << 22


@dataclass
class Image:
    code: bytearray
    data: bytearray
    relocations: list[tuple[int, int, int]]  # the section and the index of a word, and what it points into
    symbols: list[tuple[int, int, str]]  # the offset, size and name of each function
    frames: dict[str, int]  # bytes of stack


def _run(target: Target, folder: Path, *arguments: str) -> None:
    done = subprocess.run([*target.command, *arguments], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise BuildError(f"{target.compiler} failed in {folder}:\n{done.stderr[:4000]}")


def _link(
    target: Target, folder: Path, name: str, spacing: int
) -> tuple[list[bytearray], list[tuple[int, int, str]]]:
    """The code, the data and the symbols, with each region at its own multiple of `spacing`."""
    regions = {"rt_names": NAMES, "rt_objects": OBJECTS} | {
        f"firmware_{n}": FIRMWARE + n for n in range(_ENTRIES)
    }
    script = "".join(f"{symbol} = {(region + 1) * spacing};\n" for symbol, region in regions.items())
    script += f"""SECTIONS {{
        .text {(CODE + 1) * spacing} : {{
            KEEP(*(.start)) *(.literal*) *(.text.unit_start) *(.text*) *(.far.*)
        }}
        .rodata {(DATA + 1) * spacing} : {{ *(.*.unit_table) *(.rodata* .data.rel.ro*) }}
        .data : {{ *(.data* .bss* .got*) }}
        ASSERT(SIZEOF(.data) == 0, "a unit has no variables")
    }}"""
    (folder / f"{name}.ld").write_text(script)
    options = "-Wl,--gc-sections,--build-id=none,--entry=start"
    _run(
        target, folder, "-nostdlib", "-static", options, "-T", f"{name}.ld", f"{name}.o", "-o", f"{name}.elf"
    )
    with open(folder / f"{name}.elf", "rb") as file:
        elf: Any = ELFFile(file)
        sections = [bytearray(elf.get_section_by_name(section).data()) for section in (".text", ".rodata")]
        symbols = [
            (symbol["st_value"] - spacing, symbol["st_size"], symbol.name)
            for symbol in elf.get_section_by_name(".symtab").iter_symbols()
            if symbol["st_info"]["type"] == "STT_FUNC" or symbol.name.startswith("call8.")
        ]
    return [section + bytes(-len(section) % target.word) for section in sections], sorted(symbols)


def compile_unit(target: Target, folder: Path, name: str) -> Image:
    """Compile NAME.c in `folder`.

    It is linked twice, at different addresses. A word that differs is an address, and its value tells of
    what. Any other difference is something that the loader could not relocate.
    """
    if not target.installed:
        raise BuildError(f"{target.compiler} is missing: install {target.package}")
    _run(target, folder, *_FLAGS, f"-I{HERE}", "-c", f"{name}.c")
    moved, _ = _link(target, folder, name, 2 * _SPACING)
    sections, symbols = _link(target, folder, name, _SPACING)
    relocations = []
    for section, (ours, theirs) in enumerate(zip(sections, moved, strict=True)):
        for at in range(0, len(ours), target.word):
            span = slice(at, at + target.word)
            if ours[span] != theirs[span]:
                address, other = (int.from_bytes(each[span], "little") for each in (ours, theirs))
                base = round(address / _SPACING) * _SPACING
                if other - address != base:
                    raise BuildError(f"{name}: cannot relocate byte {at} of the {('code', 'data')[section]}")
                ours[span] = (address - base).to_bytes(target.word, "little", signed=True)
                relocations.append((section, at // target.word, base // _SPACING - 1))
    for offset, _, symbol in symbols:
        if symbol.startswith("call8."):
            sections[CODE][offset] |= 0x20
    thumb = target is TARGETS["armv6m"]
    functions = [(offset - thumb, size, symbol) for offset, size, symbol in symbols if size]
    usage = re.findall(r":([^:\s]+)\t(\d+)", (folder / f"{name}.su").read_text())
    return Image(sections[CODE], sections[DATA], relocations, functions, {f: int(size) for f, size in usage})

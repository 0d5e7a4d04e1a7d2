"""A chip under qemu-user: its memory, and calls to and from its code."""

import atexit
import mmap
import os
import struct
import subprocess
import tempfile
from pathlib import Path

from elftools.elf.elffile import ELFFile

from curvebuf_tools.compiler.toolchain import TARGETS

EMULATORS = {
    "armv6m": ["qemu-arm", "-cpu", "arm1176"],  # the same Thumb; qemu-user cannot start a Cortex-M
    "xtensawin": ["qemu-xtensa", "-cpu", "dc233c"],
    "rv32imc": ["qemu-riscv32"],
}
ARENA, ARENA_SIZE, CALL, DONE = 0x30000000, 1 << 24, 100, 101


def _build_guest(arch, program, arena_file):
    options = [
        "-Os",
        "-ffreestanding",
        "-nostdlib",
        "-static",
        "-Wl,-Ttext=0x400000",
        f"-DARENA_FILE={arena_file}",
    ]
    source = Path(__file__).with_name("guest.c")
    subprocess.run([*TARGETS[arch].command, *options, source, "-o", program], check=True)
    with open(program, "r+b") as file:
        elf = ELFFile(file)
        symbols = elf.get_section_by_name(".symtab").iter_symbols()
        for address in [symbol["st_value"] for symbol in symbols if symbol.name.startswith("call8.")]:
            file.seek(offset := next(elf.address_offsets(address)))
            os.pwrite(file.fileno(), bytes([file.read(1)[0] | 0x20]), offset)


class Machine:
    def __init__(self, arch, answer):
        """`answer(entry, a, b, c, d)` stands for the firmware's function table."""
        self._answer = answer
        self._thumb = arch == "armv6m"
        self._depth = 0
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as arena:
            arena.truncate(ARENA_SIZE)
            self._memory = mmap.mmap(arena.fileno(), ARENA_SIZE)
            _build_guest(arch, f"{folder}/guest", arena.fileno())
            self._process = subprocess.Popen(
                [*EMULATORS[arch], "guest"],
                cwd=folder,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                bufsize=0,
                pass_fds=[arena.fileno()],
            )
            atexit.register(self._process.communicate)
            self._wait()
        self.table = self.words(ARENA + 24, 60)
        # Code has pages of its own, since qemu translates a page anew when it is written to.
        self._free = {"code": ARENA + 0x10000, "data": ARENA + 0x100000}

    def allocate(self, size, region="data"):
        address = self._free[region]
        self._free[region] += size + 16 & ~15
        return address

    def read(self, address, size):
        return self._memory[address - ARENA : address - ARENA + size]

    def write(self, address, data):
        self._memory[address - ARENA : address - ARENA + len(data)] = data

    def words(self, address, count):
        return struct.unpack(f"<{count}I", self.read(address, 4 * count))

    def put_words(self, address, words):
        self.write(address, struct.pack(f"<{len(words)}I", *(word & 0xFFFFFFFF for word in words)))
        return address

    def _wait(self):
        if not self._process.stdout.read(1):
            raise SystemExit(f"the chip stopped with status {self._process.wait()}")
        return self.words(ARENA, 5)

    def _send(self, *words):
        self.put_words(ARENA, words)
        self._process.stdin.write(b".")
        return self._wait()

    def call(self, address, a, b, c, d):
        """An exception leaves the chip's frames where they are, so none of those may be returned to."""
        self._depth = depth = self._depth + 1
        op, *arguments = self._send(CALL, a, b, c, d, address | self._thumb)
        while op != DONE:
            result = self._answer(op, *arguments)
            assert self._depth == depth, "the mock cannot catch an exception between two kernel calls"
            op, *arguments = self._send(DONE, result or 0)
        self._depth -= 1
        return arguments[0]

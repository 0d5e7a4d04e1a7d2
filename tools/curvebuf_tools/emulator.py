"""Runs a script on an emulated Raspberry Pi Pico with stock firmware and the library installed."""

import importlib.util
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from .deploy import build
from .errors import UserError

IMAGE = "RPI_PICO-20250415-v1.25.0.uf2"

# What MicroPython 1.19.1 sets aside on a Pico W (ports/rp2/main.c). Later releases give it whatever RAM the
# firmware leaves, which is somewhat more.
PICO_W_HEAP = 166 * 1024

PICO = build.Build(arch="armv6m")


def firmware() -> Path:
    """The stock firmware image. Nothing is downloaded."""
    if not all(importlib.util.find_spec(name) for name in ("rp2040py", "littlefs")):
        raise UserError(
            "the emulator is not installed: run `pip install rp2040py littlefs-python`, "
            "which are curvebuf's `emulator` extra"
        )
    image = Path(os.environ.get("PICO_UF2") or Path.home() / ".cache" / "rp2040py" / IMAGE)
    if not image.is_file():
        raise UserError(
            f"no Pico firmware at {image}: get {IMAGE} from https://micropython.org/download/RPI_PICO/ "
            "and put it there, or name it in PICO_UF2"
        )
    return image


def flash_image(files: Mapping[str, bytes]) -> bytes:
    """A Pico's file system holding `files`."""
    from littlefs import LittleFS, LittleFSError

    disk = LittleFS(block_size=4096, block_count=352, prog_size=256, disk_version=0x00020000)
    for name, content in files.items():
        try:
            if "/" in name:
                disk.makedirs(name.rpartition("/")[0], exist_ok=True)
            with disk.open(name, "wb") as file:
                file.write(content)
        except LittleFSError:
            raise UserError(f"{name} does not fit on a Pico's 1,408 KiB of flash beside the rest") from None
    return bytes(disk.context.buffer)


def leaving(heap: int | None) -> str:
    """MicroPython code that holds on to all of the free heap but `heap` bytes."""
    if heap is None:
        return ""
    return f"import gc\ngc.collect()\n_held = bytearray(max(0, gc.mem_free() - {heap}))\n"


def lines(source: str, files: Mapping[str, bytes] | None = None, heap: int | None = None) -> Iterator[str]:
    """Run `source` with `files` beside it and `heap` bytes free, and yield each line that it prints."""
    image = firmware()
    disk = {"lib/" + name: content for name, content in build.library(PICO).items()}
    for name, content in {"script.py": source.encode(), **(files or {})}.items():
        disk.update(build.modules({name: content}, PICO) if name.endswith(".py") else {name: content})
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as errors:
        flash = Path(folder, "flash.img")
        flash.write_bytes(flash_image(disk))
        command = [sys.executable, "-u", "-m", "rp2040py", "micropython", "--image", str(image)]
        command += ["--littlefs", str(flash), "-c", leaving(heap) + "import script"]
        with subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors, encoding="utf-8"
        ) as process:
            try:
                yield from (line.rstrip("\n") for line in process.stdout or ())
                process.wait()
            finally:
                process.kill()
        if process.returncode:
            errors.seek(0)
            report = "".join(line for line in errors if not line.startswith(("Found ", "Loading ")))
            raise UserError(f"the script failed on the emulated Pico:\n{report.strip()}")


def run(source: str, files: Mapping[str, bytes] | None = None, heap: int | None = None) -> str:
    """All that `lines` yields."""
    return "".join(line + "\n" for line in lines(source, files, heap))

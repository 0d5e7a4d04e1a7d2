"""Runs a script on an emulated Raspberry Pi Pico with stock firmware and the library installed."""

import functools
import importlib.util
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from . import resources
from .errors import UserError

IMAGE = "RPI_PICO-20250415-v1.25.0.uf2"


def firmware() -> Path:
    """The stock firmware image. Nothing is downloaded."""
    if not all(importlib.util.find_spec(name) for name in ("rp2040py", "littlefs")):
        raise UserError("the emulator is not installed: run `pip install rp2040py littlefs-python`")
    image = Path(os.environ.get("PICO_UF2") or Path.home() / ".cache" / "rp2040py" / IMAGE)
    if not image.is_file():
        raise UserError(
            f"no Pico firmware at {image}: get {IMAGE} from https://micropython.org/download/RPI_PICO/ "
            "and put it there, or name it in PICO_UF2"
        )
    return image


@functools.cache
def _compiled(name: str, source: bytes) -> bytes:
    import mpy_cross

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "module.py")
        file.write_bytes(source)
        command = [mpy_cross.mpy_cross, "-march=armv6m", "-s", name, str(file)]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode:
            raise UserError(f"{name} does not compile: {done.stderr.strip()}")
        return file.with_suffix(".mpy").read_bytes()


def _library() -> dict[str, bytes]:
    files = {}
    for file in resources.LIBRARY.rglob("*.py"):
        name = file.relative_to(resources.LIBRARY.parent)
        files["lib/" + name.with_suffix(".mpy").as_posix()] = _compiled(name.as_posix(), file.read_bytes())
    return files


def flash_image(files: Mapping[str, bytes]) -> bytes:
    """A Pico's file system holding `files`."""
    from littlefs import LittleFS

    disk = LittleFS(block_size=4096, block_count=352, prog_size=256, disk_version=0x00020000)
    for name, content in files.items():
        if "/" in name:
            disk.makedirs(name.rpartition("/")[0], exist_ok=True)
        with disk.open(name, "wb") as file:
            file.write(content)
    return bytes(disk.context.buffer)


def lines(source: str, files: Mapping[str, bytes] | None = None) -> Iterator[str]:
    """Run `source` with `files` beside it, and yield what it prints, line by line."""
    image = firmware()
    disk = {**_library(), "script.mpy": _compiled("script.py", source.encode()), **(files or {})}
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as errors:
        flash = Path(folder, "flash.img")
        flash.write_bytes(flash_image(disk))
        command = [sys.executable, "-u", "-m", "rp2040py", "micropython", "--image", str(image)]
        command += ["--littlefs", str(flash), "-c", "import script"]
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


def run(source: str, files: Mapping[str, bytes] | None = None) -> str:
    """Run `source` with `files` beside it, and return what it printed."""
    return "".join(line + "\n" for line in lines(source, files))

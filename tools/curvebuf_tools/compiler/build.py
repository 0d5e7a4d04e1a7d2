"""Builds the units, and knows whether the built files are stale."""

import hashlib
import json
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import resources
from . import mpy
from .program import Program
from .source import Source, Writer
from .staleness import STAMP, compiler_digest, is_stale, stamp
from .toolchain import TARGETS, compile_unit
from .units import Plan


@dataclass
class Build:
    """Kernels, where their units go, and where the C, the ELF files and the symbol maps are left."""

    kernels: Path = resources.LIBRARY / "_kernels"
    package: str = "curvebuf._kernels"
    output: Path = resources.LIBRARY / "_native"
    work: Path = resources.LIBRARY.parents[1] / "build" / "kernels"

    def is_stale(self, arch: str) -> bool:
        return is_stale(self.kernels, self.output / arch)

    def sources(self) -> dict[str, Source]:
        plan = Plan(Program(self.kernels, self.package))
        return {name: Writer(plan, unit).write() for name, unit in plan.units.items()}

    def files(self, archs: Iterable[str]) -> dict[Path, bytes]:
        """What the output folder should hold."""
        sources = self.sources()
        jobs = [(arch, name, source) for arch in archs for name, source in sources.items()]
        with ThreadPoolExecutor(2) as pool:
            built = pool.map(lambda job: self._unit(*job), jobs)
            files = {
                self.output / a / f"{name}.mpy": data for (a, name, _), data in zip(jobs, built, strict=True)
            }
        return files | {self.output / arch / STAMP: stamp(self.kernels).encode() for arch, _, _ in jobs}

    def _unit(self, arch: str, name: str, source: Source) -> bytes:
        folder = self.work / arch
        folder.mkdir(parents=True, exist_ok=True)
        packed, listing = folder / f"{name}.mpy", folder / f"{name}.json"
        key = hashlib.sha256((repr(source) + compiler_digest()).encode()).hexdigest()
        if not (packed.is_file() and listing.is_file() and self.symbol_map(arch, name)["key"] == key):
            listing.unlink(missing_ok=True)
            (folder / f"{name}.c").write_text(source.c)
            image = compile_unit(TARGETS[arch], folder, name)
            packed.write_bytes(mpy.pack(TARGETS[arch], source, image))
            functions = [
                {
                    "name": f,
                    "offset": at,
                    "size": size,
                    "stack": image.frames.get(f, image.frames.get(f.rpartition(".")[0], 0)),
                }
                for at, size, f in image.symbols
            ]
            sizes = {"code": len(image.code), "data": len(image.data)}
            tables = {"names": len(source.names), "objects": len(source.objects)}
            listing.write_text(json.dumps({"key": key, **sizes, **tables, "functions": functions}, indent=1))
        return packed.read_bytes()

    def symbol_map(self, arch: str, name: str) -> dict[str, Any]:
        """A built unit's sizes, and each function's offset into its code, size and stack frame."""
        return dict(json.loads((self.work / arch / f"{name}.json").read_text()))

    def differences(self, archs: Iterable[str]) -> dict[Path, bytes | None]:
        """The files that are not what a build gives, with None for those that should go."""
        archs = list(archs)
        wanted: dict[Path, bytes | None] = {
            p: None for arch in archs for p in (self.output / arch).glob("*.mpy")
        }
        wanted.update(self.files(archs))
        return {
            path: data for path, data in wanted.items() if not path.is_file() or path.read_bytes() != data
        }

    def write(self, archs: Iterable[str]) -> None:
        for path, data in self.differences(archs).items():
            if data is None:
                path.unlink()
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data)

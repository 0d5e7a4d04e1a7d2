"""Writes the lists of the library's files: `python -m curvebuf_tools.packaging`, in a checkout."""

import json
import re

import curvebuf

from . import resources
from .deploy import build

ROOT = resources.FIRMWARE.parent
_CHOOSER = build.KERNELS + "__init__.py"
_CHIPS = [arch for arch in build.UNIT_ARCHITECTURES if arch != "x64"]


def _unit_sources(arch: str) -> dict[str, str]:
    """For each compiled kernel's name in a build, its name in the library."""
    return {name: name.replace(build.KERNELS, f"curvebuf/_native/{arch}/") for name in build.units(arch)}


def _package(files: dict[str, str]) -> str:
    """For `mpremote mip install`. Its sources are relative, so it serves any clone or fork."""
    urls = ",\n".join(f"    {json.dumps([name, 'lib/' + source])}" for name, source in files.items())
    return f'{{\n  "version": "{curvebuf.__version__}",\n  "urls": [\n{urls}\n  ]\n}}\n'


def generated() -> dict[str, str]:
    """The text of each file that lists the library, by its path in a checkout."""
    sources = list(build.library_sources())
    plain = {name: name for name in sources if not name.startswith(build.KERNELS)}
    # With the kernels' source as well, package.json would not fit a Pico's flash.
    units = [name for arch in build.UNIT_ARCHITECTURES for name in _unit_sources(arch).values()]
    files = {
        "package.json": _package(plain | {name: name for name in (_CHOOSER, *units)}),
        "package-bytecode.json": _package({name: name for name in sources}),
        **{f"package-{arch}.json": _package(plain | _unit_sources(arch)) for arch in _CHIPS},
    }
    frozen = (name for name in sources if name != _CHOOSER)
    listed = "".join(f'        "{name.removeprefix("curvebuf/")}",\n' for name in frozen)
    manifest = (resources.FIRMWARE / "manifest.py").read_text("utf-8")
    files["firmware/manifest.py"] = re.sub(r'(?<=files=\[\n)(?: +".*",\n)*', listed, manifest, count=1)
    return files


def main() -> None:
    for path, text in generated().items():
        (ROOT / path).write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    main()

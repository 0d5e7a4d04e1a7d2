"""Writes the lists of the library's modules: `python -m curvebuf_tools.packaging`, in a checkout."""

import json

import curvebuf

from . import resources
from .deploy import build

_MANIFEST = '''\
"""Freezes curvebuf into a firmware build. `python -m curvebuf_tools.packaging` writes this file."""
# mypy: ignore-errors
# ruff: noqa: F821

include("$(PORT_DIR)/boards/manifest.py")

package(
    "curvebuf",
    base_path="../lib",
    files=[
{files}
    ],
)
'''


def package_json() -> str:
    """For `mpremote mip install`. Its sources are relative, so it serves any clone or fork."""
    urls = ",\n".join(f"    {json.dumps([name, 'lib/' + name])}" for name in build.library_sources())
    return f'{{\n  "version": "{curvebuf.__version__}",\n  "urls": [\n{urls}\n  ]\n}}\n'


def manifest() -> str:
    names = (name.removeprefix("curvebuf/") for name in build.library_sources())
    return _MANIFEST.format(files="\n".join(f'        "{name}",' for name in names))


def main() -> None:
    (resources.FIRMWARE.parent / "package.json").write_text(package_json(), "utf-8", newline="\n")
    (resources.FIRMWARE / "manifest.py").write_text(manifest(), "utf-8", newline="\n")


if __name__ == "__main__":
    main()

"""`python -m curvebuf_tools.compiler` builds lib/curvebuf/_native/."""

import argparse
import sys

from .build import Build
from .kinds import Refusal
from .toolchain import TARGETS, BuildError


def print_sizes(build: Build, arch: str) -> None:
    total = 0
    for path in sorted((build.output / arch).glob("*.mpy")):
        unit = build.symbol_map(arch, path.stem)
        total += unit["code"]
        print(f"{arch} {path.stem}: {unit['code']} bytes of code, {unit['data']} of data,", end=" ")
        print(f"{unit['names']} names, {unit['objects']} objects\n    bytes  stack")
        for function in sorted(unit["functions"], key=lambda function: -function["size"]):
            print(f"    {function['size']:5}  {function['stack']:5}  {function['name']}")
    print(f"{arch}: {total} bytes of code in all")


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m curvebuf_tools.compiler", description=__doc__)
    parser.add_argument(
        "--arch", action="append", choices=list(TARGETS), help="build only this; may be repeated"
    )
    parser.add_argument(
        "--check", action="store_true", help="change nothing, and fail if a built file is stale"
    )
    parser.add_argument("--sizes", action="store_true", help="print each function's size and stack frame")
    options = parser.parse_args(arguments)
    build, archs = Build(), options.arch or list(TARGETS)
    try:
        if not options.check:
            build.write(archs)
        elif stale := build.differences(archs):
            raise BuildError("\n".join(f"{path} is stale: run `make kernels`" for path in stale))
    except (Refusal, BuildError) as error:
        print(error, file=sys.stderr)
        return 1
    if options.sizes:
        for arch in archs:
            print_sizes(build, arch)
    return 0


if __name__ == "__main__":
    sys.exit(main())

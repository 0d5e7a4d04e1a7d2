"""The committed machine code: up to date, small enough, safe on an ESP32, and true to the host's pixels."""

from pathlib import Path

import pytest

from curvebuf_tools import resources
from curvebuf_tools.compiler.build import Build
from curvebuf_tools.compiler.program import Program
from curvebuf_tools.compiler.toolchain import TARGETS
from support import chips, interpreters
from support.chips.loader import Unit

BUILD = Build()
UNITS = sorted(Program(BUILD.kernels, BUILD.package).entries)
SCENES = (
    f"ASSETS = {str(resources.FIRMWARE / 'assets')!r}\n" + Path(__file__).with_name("scenes.py").read_text()
)
ON_CPYTHON = "from curvebuf_tools import standins; standins.enable()\n"
LOADED = f"print('units', [name for name in {UNITS} if 'curvebuf._kernels.' + name in sys.modules])\n"
ENTRY = 0x36  # the first byte of every Xtensa function


def unit(arch, name):
    return Unit((BUILD.output / arch / f"{name}.mpy").read_bytes(), arch)


@pytest.mark.parametrize("arch", TARGETS)
def test_the_build_is_not_stale(arch):
    assert not BUILD.is_stale(arch), "run `make kernels`"
    assert sorted(path.stem for path in (BUILD.output / arch).glob("*.mpy")) == UNITS


def test_all_the_code_fits_an_esp32():
    assert sum(len(unit("xtensawin", name).code) for name in UNITS) <= 56 * 1024


@pytest.mark.parametrize("name", UNITS)
def test_xtensa_code_is_never_read_as_data(name):
    """Only l32r, which loads an aligned word, is relative to the code. Others would need an address."""
    built = unit("xtensawin", name)
    for section, index, destination in built.relocations:
        if destination == "code":
            offset = int.from_bytes((built.code, built.data)[section][4 * index : 4 * index + 4], "little")
            assert offset % 4 == 0 and built.code[offset] == ENTRY
    assert len(built.code) % 4 == 0


@pytest.fixture(scope="module")
def expected():
    return [*interpreters.run("cpython", ON_CPYTHON + SCENES).splitlines(), f"units {UNITS}"]


@pytest.mark.parametrize("arch", chips.CHIPS)
def test_each_chip_draws_the_hosts_pixels(arch, expected):
    assert chips.run(arch, resources.LIBRARY, ON_CPYTHON + SCENES + LOADED).splitlines() == expected


def test_x64_draws_the_hosts_pixels(expected):
    *lines, where = interpreters.run(
        "micropython", SCENES + LOADED + "print(curvebuf._kernels.__path__)"
    ).splitlines()
    if not where.endswith("_native/x64"):
        pytest.skip("this `micropython` loads no x64 code")
    assert lines == expected

"""Each construct, and random programs, give the same results in Python and compiled for each chip."""

import shutil
from pathlib import Path

import pytest

from curvebuf_tools.compiler.toolchain import TARGETS
from support import chips, interpreters, kernels, programs

SAMPLE = Path(__file__).with_name("sample")
SCRIPT = "import sample.exercise\n"


def compiled(arch, build, script):
    kernels.need_compiler(arch)
    build.write([arch])
    folder = build.kernels.parent
    if arch != "x64":
        return chips.run(arch, folder, script)
    where = kernels.run("micropython", folder, f"import {build.package} as k; print(k.__path__)")
    if not where.strip().endswith("_native/x64"):
        pytest.skip("this `micropython` loads no x64 code")
    return kernels.run("micropython", folder, script)


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kernels") / "sample"
    shutil.copytree(SAMPLE, folder)
    return kernels.package(folder)


@pytest.fixture(scope="module")
def expected(sample):
    return kernels.run("cpython", sample.kernels.parent, SCRIPT).splitlines()


@pytest.mark.parametrize("arch", TARGETS)
def test_every_construct(arch, sample, expected):
    assert compiled(arch, sample, SCRIPT).splitlines() == expected


def test_every_construct_as_bytecode(tmp_path, expected):
    shutil.copytree(SAMPLE, tmp_path / "sample")
    kernels.package(tmp_path / "sample")
    assert kernels.run("micropython", tmp_path / "sample", SCRIPT).splitlines() == expected


@pytest.mark.pico
@pytest.mark.slow
def test_every_construct_on_a_pico(sample, expected):
    kernels.need_compiler("armv6m")
    sample.write(["armv6m"])
    files = {f"sample/{name}": (SAMPLE / name).read_bytes() for name in ("helpers.py", "exercise.py")}
    files |= {
        f"sample/_kernels/{path.name}": path.read_bytes() for path in sample.output.glob("armv6m/*.mpy")
    }
    assert interpreters.run("pico", SCRIPT, files).splitlines() == expected


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 8))])
@pytest.mark.parametrize("arch", TARGETS)
def test_random_programs(arch, seed, tmp_path):
    source, script = programs.generate(f"{arch}{seed}")
    build = kernels.package(tmp_path / "random_kernels", unit=source)
    checking = "from curvebuf_tools import checked; import pathlib\n"
    checking += f"checked.install(pathlib.Path({str(build.kernels.parent)!r}), 'random_kernels')\n"
    script = "from random_kernels._kernels import unit\n" + script
    assert compiled(arch, build, script) == interpreters.run("cpython", checking + script)


@pytest.mark.parametrize("arch", ["armv6m", "x64"])
def test_wide_products_are_exact(arch, tmp_path):
    source = """
        __all__ = ["quotient", "shifted", "q16"]
        def quotient(a: int, b: int, divisor: int) -> int:
            return mul_div(a, b, divisor)
        def shifted(a: int, b: int, shift: int) -> int:
            return mul_shift(a, b, shift)
        def q16(a: int, b: int) -> int:
            return mul_shift(a, b, 16)
    """
    script = """if True:
        import random
        from wide._kernels import unit
        random.seed(1)
        def number():
            bits = random.randint(1, 31)
            return (1 << bits) - 1 - random.getrandbits(random.choice((1, bits, bits)))
        tried = 0
        for _ in range(1500):
            a, b = number() ^ random.choice((0, -1)), number() ^ random.choice((0, -1))
            divisor, shift = max(number(), 1), random.randint(0, 63)
            for exact, function, arguments in (
                (a * b // divisor, unit.quotient, (a, b, divisor)),
                (a * b >> shift, unit.shifted, (a, b, shift)),
                (a * b >> 16, unit.q16, (a, b)),
            ):
                if -(1 << 31) <= exact < 1 << 31:
                    assert function(*arguments) == exact, arguments
                    tried += 1
        print(tried)
    """
    assert int(compiled(arch, kernels.package(tmp_path / "wide", unit=source), script)) > 3000


def attempts(*calls):
    """A script that prints each call's exception."""
    template = "try:\n    {}\nexcept Exception as error:\n    print(type(error).__name__, error)\n"
    return "from sample._kernels import first\n" + "".join(map(template.format, calls))


def test_a_bad_call_names_the_function_and_the_argument(sample):
    script = attempts(
        "first.binding(1)",
        "first.binding(c=1)",
        "first.binding(1, 2, 3)",
        "first.binding(1, a=1, c=1)",
        "first.binding(1, c=1, z=1)",
        "first.binding(1, **{'k%d' % n: n for n in range(40)})",
    )
    lines = compiled("x64", sample, script).splitlines()
    assert lines[:5] == [
        "TypeError binding() got no value for argument 'c'",
        "TypeError binding() got no value for argument 'a'",
        "TypeError binding() got no place for positional argument 3",
        "TypeError binding() got multiple values for argument 'a'",
        "TypeError binding() got an unexpected keyword argument 'z'",
    ]
    assert lines[5].startswith("TypeError binding() got an unexpected keyword argument 'k")


def test_what_cannot_be_unboxed_raises(sample):
    script = attempts(
        "first.loops(1 << 31)", "first.loops(1 << 80)", "first.loops(1.5)", "first.fills(4096, 0, 1)"
    )
    errors = [line.split()[0] for line in compiled("x64", sample, script).splitlines()]
    assert errors == ["OverflowError", "OverflowError", "TypeError", "TypeError"]


def test_a_call_allocates_nothing(sample):
    script = """if True:
        import micropython
        from sample._kernels import first
        pen, result = first.Pen(2), None
        micropython.heap_lock()
        result = pen.stroke(cap="round", x=1, width=4)
        micropython.heap_unlock()
        print(result)
    """
    assert compiled("x64", sample, script) == "108\n"


def test_units_outlive_their_modules_and_ignore_the_callers_globals(sample):
    script = """if True:
        import gc, sys
        from sample._kernels.first import lazily, objects
        from sample.helpers import Base
        before = lazily(3), objects(Base(), [1, 2, 7])
        for name in [name for name in sys.modules if "_kernels" in name]:
            del sys.modules[name]
        del sys.modules["sample"]._kernels
        len = sorted = isinstance = None
        for size in range(1, 400):
            gc.collect() if size % 100 == 1 else [bytearray(b"\\xff" * size) for _ in range(20)]
        print(before == (lazily(3), objects(Base(), [1, 2, 7])))
    """
    assert compiled("x64", sample, script) == "True\n"

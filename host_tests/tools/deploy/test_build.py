"""The right build for each firmware, and what `curvebuf build` writes."""

import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from curvebuf_tools import resources
from curvebuf_tools.deploy import build, target
from curvebuf_tools.deploy.build import Build
from curvebuf_tools.errors import UserError
from support import interpreters
from support.sampler import SAMPLER, SAMPLER_FILES

# The numbers are MicroPython's, from its description of .mpy files.
CHIPS = {
    "armv6m": 4,
    "armv7m": 5,
    "armv7em": 6,
    "armv7emsp": 7,
    "armv7emdp": 8,
    "xtensa": 9,
    "xtensawin": 10,
    "rv32imc": 11,
}
PICO = target.Target("micropython", (1, 25, 0), "Pico", "rp2", 4870, True, None, False, ["", "/lib"], "/")


def mpy(sub, arch, version=6):
    return version | sub << 8 | arch << 10


def headers(files):
    """The (version, sub-version, architecture) of each. Pure bytecode has neither of the last two."""
    assert {content[:1] for content in files.values()} == {b"M"}
    return {(content[1], content[2] & 3, content[2] >> 2 & 15) for content in files.values()}


@pytest.mark.parametrize("arch", sorted(CHIPS.keys() - {"xtensa"}))
def test_every_chip_gets_its_kernels_and_bytecode_for_the_rest(arch):
    chosen, _ = target.choose(replace(PICO, mpy=mpy(3, CHIPS[arch])), "native")
    assert chosen == Build(True, arch, (6, 3))
    files = build.library(chosen)
    kernels = {name: files.pop(name) for name in list(files) if "/_kernels/" in name}
    assert "curvebuf/_kernels/core.mpy" in kernels
    assert headers(kernels) == {(6, 3, 4 if arch.startswith("arm") else CHIPS[arch])}
    assert headers(files) == {(6, 0, 0)}
    assert len(files) == sum("/_kernels/" not in name for name in build.library_sources())


def test_the_bytecode_build_has_no_machine_code():
    assert headers(build.library(Build(False, "armv6m"))) == {(6, 0, 0)}


def test_a_build_holds_nothing_that_is_only_for_readers():
    everything = b"".join(build.library(Build(False)).values())
    for word in (b"TYPE_CHECKING", b"typing", b"Callable", b"Vector graphics for every"):
        assert word in b"".join(build.library_sources().values()) and word not in everything


def test_every_line_keeps_its_number():
    source = b"""TYPE_CHECKING = False
if TYPE_CHECKING:
    import nothing
else:
    x = 1
del TYPE_CHECKING
x // 0
"""
    files = {"broken.mpy": build.compile_module("broken.py", build.for_a_board(source), Build(False))}
    with pytest.raises(AssertionError, match='(?s)"broken.py", line 7.*ZeroDivisionError'):
        interpreters.run("micropython", "import broken", files)


@pytest.mark.parametrize(
    "changes, expected, why",
    [
        ({}, Build(True, "armv6m"), None),
        ({"mpy": mpy(3, 11) | 3 << 16}, Build(True, "rv32imc"), None),
        ({"mpy": mpy(3, 2)}, Build(True, "x64"), None),
        ({"mpy": mpy(3, 10), "viper": False}, Build(True, "xtensawin"), None),
        ({"mpy": mpy(3, 10), "executable": 4 << 20}, Build(True, "xtensawin"), None),
        ({"mpy": mpy(3, 10), "executable": 20_000}, Build(False, "xtensawin"), "only 19 KiB free"),
        ({"mpy": mpy(3, 9)}, Build(False, "xtensa"), "no compiled kernels for xtensa"),
        ({"mpy": mpy(3, 0), "viper": False}, Build(False), "runs no native code"),
        ({"mpy": mpy(1, 0), "viper": False}, Build(False), "runs no native code"),
        ({"mpy": mpy(3, 12)}, Build(False, "rv64imc"), "no compiled kernels for rv64imc"),
        ({"mpy": mpy(3, 15), "viper": False}, Build(False), "for this processor"),
        ({"mpy": mpy(0, 4, version=7)}, Build(False, None, None), "newer than"),
        ({"mpy": 0}, Build(False, None, None), "runs no native code"),
    ],
)
def test_the_choice(changes, expected, why):
    chosen, reason = target.choose(replace(PICO, **changes))
    assert chosen == expected
    assert why in reason if why else reason is None


@pytest.mark.parametrize("sub", [0, 1, 2])
def test_older_firmware_gets_bytecode_and_the_reason(sub):
    chosen, reason = target.choose(replace(PICO, mpy=mpy(sub, 10)))
    assert "1.23 or later" in reason
    assert headers(build.library(chosen)) == {(6, 0, 0)}


def test_older_firmware_when_there_is_no_older_compiler(monkeypatch):
    newest = build.compiler((6, 3))
    monkeypatch.setattr(build, "compiler", {(6, 3): newest}.get)
    assert target.choose(replace(PICO, mpy=mpy(1, 4)))[0] == Build(False, None, (6, 3))


def test_the_user_may_insist():
    assert not target.choose(PICO, "bytecode")[0].native
    assert target.choose(replace(PICO, executable=0), "native")[0].native
    with pytest.raises(UserError, match="no native build is possible"):
        target.choose(replace(PICO, mpy=6, viper=False), "native")


def test_the_users_viper_on_firmware_without_it():
    with pytest.raises(UserError, match="fast.py.* viper or native code, which this firmware cannot run"):
        build.compile_module("fast.py", b"@micropython.viper\ndef f():\n    pass\n", Build(False))


@pytest.fixture
def mpy_cross_is(monkeypatch):
    def use(program):
        monkeypatch.setattr(build, "compiler", lambda version: str(program))
        monkeypatch.setattr(build, "compile_module", build.compile_module.__wrapped__)

    return use


@pytest.mark.skipif(os.name == "nt", reason="needs a shell script")
@pytest.mark.parametrize(
    "script, message",
    [
        ("echo 'SyntaxError: no' >&2; echo M6 > module.mpy", "does not compile: SyntaxError: no"),
        ("echo 'branch not in range'; echo M6 > module.mpy", "branch not in range"),
        (": > module.mpy", "wrote no .mpy file"),
        (":", "wrote no .mpy file"),
        ("exec sleep 9", "did not finish"),
    ],
)
def test_an_mpy_cross_that_fails_with_status_0(tmp_path, monkeypatch, mpy_cross_is, script, message):
    monkeypatch.setattr(build, "_LIMIT", 1 if "sleep" in script else 60)
    (program := tmp_path / "mpy-cross").write_text("#!/bin/sh\n" + script)
    program.chmod(0o755)
    mpy_cross_is(program)
    with pytest.raises(UserError, match=message):
        build.compile_module("a.py", b"x = 1", Build())


@pytest.fixture(scope="module")
def expected():
    return interpreters.run("cpython", SAMPLER, SAMPLER_FILES)


def drawn_by(folder):
    source = f"import sys\nsys.path[:] = ['', {str(folder)!r}]\n{SAMPLER}"
    return interpreters.run("micropython", source, SAMPLER_FILES)


def test_each_build_draws_the_hosts_pixels_and_replaces_the_last(tmp_path, curvebuf, expected):
    folder = tmp_path / "new" / "lib"
    for arch in ("bytecode", "x64"):
        curvebuf("build", "--arch", arch, "-o", folder)
        assert drawn_by(folder) == expected
    (folder / "curvebuf" / "mine.mpy").write_bytes(b"mine")
    curvebuf("build", "--arch", "armv6m", "-o", folder)
    written = {f.relative_to(folder).as_posix(): f.read_bytes() for f in folder.rglob("*") if f.is_file()}
    assert written == {**build.library(Build(arch="armv6m")), "curvebuf/mine.mpy": b"mine"}
    with pytest.raises(AssertionError, match="another chip.*curvebuf deploy"):
        drawn_by(folder)


def test_a_build_is_not_written_over_the_sources(tmp_path, curvebuf):
    shutil.copytree(resources.LIBRARY, tmp_path / "curvebuf")
    before = set(tmp_path.rglob("*"))
    assert "choose another folder" in curvebuf("build", "--arch", "x64", "-o", tmp_path, status=1)
    assert set(tmp_path.rglob("*")) == before


def other_compilers():
    """Those that the mpy-cross package carries, and any named in CURVEBUF_MPY_CROSS."""
    carried = filter(None, (build.compiler((6, sub)) for sub in (0, 2)))
    return [*carried, *filter(None, os.environ.get("CURVEBUF_MPY_CROSS", "").split(os.pathsep))]


@pytest.mark.parametrize("program", other_compilers(), ids=lambda program: Path(program).parent.name)
@pytest.mark.parametrize("arch", ["x64", pytest.param("bytecode", marks=pytest.mark.slow)])
def test_any_mpy_cross_will_do(tmp_path, curvebuf, mpy_cross_is, expected, program, arch):
    mpy_cross_is(program)
    curvebuf("build", "--arch", arch, "-o", tmp_path)
    assert drawn_by(tmp_path) == expected


@pytest.mark.pico
@pytest.mark.slow
@pytest.mark.parametrize("version", ["1.25.0", "1.27.0"])
def test_each_stock_firmware_draws_the_same_pixels(monkeypatch, version):
    images = list((Path.home() / ".cache" / "rp2040py").glob(f"RPI_PICO-*-v{version}.uf2"))
    if not images:
        pytest.skip(f"no RPI_PICO image of MicroPython {version} in ~/.cache/rp2040py")
    monkeypatch.setenv("PICO_UF2", str(images[0]))
    printed = interpreters.run("pico", f"import sys\nprint(sys.version)\n{SAMPLER}", SAMPLER_FILES)
    banner, _, pixels = printed.partition("\n")
    assert f"v{version}" in banner
    assert pixels == interpreters.run("cpython", SAMPLER, SAMPLER_FILES)

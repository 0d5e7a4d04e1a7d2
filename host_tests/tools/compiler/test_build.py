"""Staleness, repeatable builds, the sharing of code among units, and the choice of machine code."""

import shutil
import sys
import types

import pytest

from curvebuf_tools import resources
from support import kernels

COMMON = """
def work(n: int) -> int:
    for i in range(n):
        n = n * 3 % 1000 + i * i - (n >> 2) + max(n, 7)
    return n
"""
FIRST = "from .common import work\n__all__ = ['one']\ndef one(n: int) -> int:\n    return work(n)\n"
SECOND = FIRST.replace("one", "two") + "NEEDS = ('first',)\n"


@pytest.fixture
def build(tmp_path):
    kernels.need_compiler("x64")
    build = kernels.package(tmp_path / "built", common=COMMON, first=FIRST, second=SECOND)
    build.write(["x64"])
    return build


def test_an_edit_makes_the_build_stale(build):
    assert not build.is_stale("x64") and not build.differences(["x64"])
    assert build.is_stale("armv6m")
    kernels.package(build.kernels.parent, common=COMMON.replace("1000", "999"))
    assert build.is_stale("x64")
    assert {path.name for path in build.differences(["x64"])} == {"first.mpy", "sources.sha256"}


def test_a_unit_with_no_source_is_removed(build):
    (build.kernels / "second.py").unlink()
    build.write(["x64"])
    assert [path.name for path in build.output.glob("x64/*.mpy")] == ["first.mpy"]


def test_a_build_elsewhere_gives_the_same_bytes(build, tmp_path):
    other = kernels.package(tmp_path / "far" / "built", common=COMMON, first=FIRST, second=SECOND)
    assert list(other.files(["x64"]).values()) == list(build.files(["x64"]).values())


def test_a_needed_units_function_is_not_copied(build):
    holders = [
        unit
        for unit in ("first", "second")
        if "common__work(int n) {" in (build.work / "x64" / f"{unit}.c").read_text()
    ]
    assert holders == ["first"]


def test_units_of_different_builds_refuse_each_other(build):
    second = shutil.copy(build.output / "x64" / "second.mpy", build.work / "old.mpy")
    kernels.package(build.kernels.parent, common=COMMON.replace("n: int", "n: int, more: int = 0"))
    build.write(["x64"])
    shutil.copy(second, build.output / "x64" / "second.mpy")
    script = "try:\n    import built._kernels.second\nexcept ImportError as error:\n    print(error)\n"
    assert "different builds" in kernels.run("micropython", build.kernels.parent, script)


@pytest.mark.parametrize(
    "abi, folder, reason",
    [
        (4 << 10 | 0x306, "_native/armv6m", ""),
        (7 << 10 | 0x306, "_native/armv6m", ""),
        (10 << 10 | 0x306, "_native/xtensawin", ""),
        (3 << 16 | 11 << 10 | 0x306, "_native/rv32imc", ""),
        (2 << 10 | 0x306, "_kernels", "x64 is missing"),
        (4 << 10 | 0x206, "_kernels", "1.23"),
        (9 << 10 | 0x306, "_kernels", "no machine code"),
        (0x306, "_kernels", "no machine code"),
    ],
)
def test_the_firmware_gets_what_it_can_load(abi, folder, reason, tmp_path, monkeypatch, capsys):
    for arch in ("armv6m", "xtensawin", "rv32imc"):
        (tmp_path / "_native" / arch).mkdir(parents=True)
    code = compile((resources.LIBRARY / "_kernels" / "__init__.py").read_text(), "__init__.py", "exec")
    names = {"__path__": f"{tmp_path}/_kernels"}
    with monkeypatch.context() as patch:
        patch.setattr(sys, "implementation", types.SimpleNamespace(name="micropython", _mpy=abi))
        exec(code, names)
    message = capsys.readouterr().err
    assert names["__path__"] == f"{tmp_path}/{folder}"
    assert reason in message and bool(message) == bool(reason)

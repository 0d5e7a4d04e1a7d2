"""The right build for each firmware, and that every one of them compiles."""

from dataclasses import replace

import pytest

from curvebuf_tools.deploy import build, target
from curvebuf_tools.deploy.build import Build
from curvebuf_tools.deploy.plain import without_native
from curvebuf_tools.errors import UserError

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


@pytest.mark.parametrize("arch", CHIPS)
def test_the_library_compiles_for_every_chip(arch):
    chosen, _ = target.choose(replace(PICO, mpy=mpy(3, CHIPS[arch])), "native")
    assert chosen == Build(True, arch, (6, 3))
    files = build.library(chosen)
    assert len(files) == len(build.library_sources())
    assert headers(files) == {(6, 0, 0), (6, 3, CHIPS[arch])}


@pytest.mark.parametrize("sub", [0, 1, 2])
def test_older_firmware_gets_native_code_of_its_own_version(sub):
    if not build.compiler((6, sub)):
        pytest.skip("this mpy-cross package carries no older compilers")
    chosen, _ = target.choose(replace(PICO, mpy=mpy(sub, 10)), "native")
    assert {header for header in headers(build.library(chosen)) if header[2]} == {(6, sub, 10)}


def test_the_bytecode_build_has_no_machine_code():
    assert headers(build.library(Build(False, "armv6m"))) == {(6, 0, 0)}


@pytest.mark.parametrize(
    "changes, expected, why",
    [
        ({}, Build(True, "armv6m"), None),
        ({"mpy": mpy(3, 11) | 3 << 16}, Build(True, "rv32imc"), None),
        ({"mpy": mpy(3, 10), "executable": 4 << 20}, Build(True, "xtensawin"), None),
        ({"mpy": mpy(3, 10), "executable": 20_000}, Build(False, "xtensawin"), "only 19 KiB free"),
        ({"mpy": mpy(3, 9), "executable": 0}, Build(False, "xtensa"), "only 0 KiB free"),
        ({"mpy": mpy(3, 0), "viper": False}, Build(False), "runs no native code"),
        ({"mpy": mpy(1, 0), "viper": False}, Build(False), "runs no native code"),
        ({"mpy": mpy(3, 12)}, Build(False, "rv64imc"), "32-bit"),
        ({"mpy": mpy(3, 15), "viper": False}, Build(False), "mpy-cross cannot write"),
        ({"mpy": mpy(0, 4, version=7)}, Build(True, None, None), "mpy-cross has no"),
        ({"mpy": 0}, Build(True, None, None), "mpy-cross has no"),
        ({"mpy": 0, "viper": False}, Build(False, None, None), "runs no native code"),
    ],
)
def test_the_choice(changes, expected, why):
    chosen, reason = target.choose(replace(PICO, **changes))
    assert chosen == expected
    assert why in reason if why else reason is None


def test_older_firmware_when_there_is_no_older_compiler(monkeypatch):
    newest = build.compiler((6, 3))
    monkeypatch.setattr(build, "compiler", {(6, 3): newest}.get)
    old = replace(PICO, mpy=mpy(1, 4))
    assert target.choose(old)[0] == Build(True, None, None)
    assert target.choose(replace(old, viper=False))[0] == Build(False, None, (6, 3))


def test_a_kernel_that_the_compiler_refuses_means_bytecode(monkeypatch):
    source = b"@micropython.viper\ndef f(x: int) -> int:\n    return x / 2\n"
    monkeypatch.setattr(build, "library_sources", lambda: {"curvebuf/a.py": source})
    chosen, reason = target.choose(PICO)
    assert not chosen.native and "curvebuf/a.py" in reason and "ViperTypeError" in reason


def test_the_user_may_insist():
    assert not target.choose(PICO, "bytecode")[0].native
    assert target.choose(replace(PICO, executable=0), "native")[0].native
    with pytest.raises(UserError, match="no native build is possible"):
        target.choose(replace(PICO, mpy=6, viper=False), "native")


def test_only_decorator_lines_are_blanked():
    source = "@micropython.viper\r\nclass A:\n    @micropython.native  # hot\n    @staticmethod\n"
    other = "    def f(): ...\nx = '@micropython.viper'\n@micropython.viperish\ndef g(): ...\n"
    assert without_native(source + other) == "\nclass A:\n\n    @staticmethod\n" + other


def test_pointers_to_records_become_indexes():
    kernel = """
def kernel(s, at):
    base = uint(s)  # é
    record = ptr32(base + (at << 2))
    record[1] = record[record[0]] + s[0]
    record = ptr32(uint(record) + 8)
    record[1] += 5
"""
    names, s = {}, [100, 1, 2, 3, 4, 5]
    exec(without_native(kernel), names)  # with no `uint` or `ptr32` to call
    names["kernel"](s, 2)
    assert s == [100, 1, 2, 104, 4, 10]


def test_the_users_viper_on_firmware_without_it():
    with pytest.raises(UserError, match="fast.py.* viper or native code, which this firmware cannot run"):
        build.compile_module("fast.py", b"@micropython.viper\ndef f():\n    pass\n", Build(False))

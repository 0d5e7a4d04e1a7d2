"""package.json and firmware/manifest.py."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import curvebuf
from curvebuf_tools.deploy import build
from support.fake_board import FakeBoard
from support.interpreters import run

ROOT = Path(__file__).resolve().parents[2]
MODULES = {file.relative_to(ROOT / "lib").as_posix(): file for file in (ROOT / "lib").rglob("*.py")}
REMEDY = "run `python -m curvebuf_tools.packaging`"


def test_package_json_lists_every_module():
    package = json.loads((ROOT / "package.json").read_text())
    assert {name: ROOT / source for name, source in package["urls"]} == MODULES, REMEDY
    assert package["version"] == curvebuf.__version__, REMEDY


def test_the_manifest_lists_every_module():
    frozen = {}

    def package(name, files, base_path):
        frozen.update({f"{name}/{f}": (ROOT / "firmware" / base_path / name / f).resolve() for f in files})

    exec((ROOT / "firmware/manifest.py").read_text(), {"include": lambda path: None, "package": package})
    assert frozen == MODULES, REMEDY


def test_mip_installs_it_and_deploy_later_replaces_it(tmp_path):
    def command(*arguments):
        with board.plugged_in() as port:
            line = [sys.executable, "-m", *(str(each).format(port=port) for each in arguments)]
            done = subprocess.run(line, capture_output=True, text=True, timeout=200)
        assert done.returncode == 0, done.stdout + done.stderr

    board = FakeBoard(tmp_path)
    command("mpremote", "connect", "{port}", "mip", "install", ROOT / "package.json")
    assert board.files() == {"lib/" + name: file.read_bytes() for name, file in MODULES.items()}, REMEDY
    (tmp_path / "app.py").write_text("import curvebuf")
    command("curvebuf_tools", "deploy", "--port", "{port}", tmp_path / "app.py")
    assert set(board.files()) == {"main.py", *(f"lib/{name[:-2]}mpy" for name in MODULES)}


def test_no_kernel_is_too_long_for_a_stock_picos_own_compiler():
    """Up to MicroPython 1.25 a jump on a Cortex-M0 spans at most 2 KB. So does an old mpy-cross's."""
    if not build.compiler((6, 2)):
        pytest.skip("this mpy-cross package carries no older compilers")
    assert len(build.library(build.Build(True, "armv6m", (6, 2)))) == len(MODULES)


@pytest.mark.pico
@pytest.mark.slow
@pytest.mark.parametrize("third", range(3))  # the flash holds the compiled library too
def test_every_module_compiles_from_source_on_a_stock_pico(third):
    """With the heap that is left beside the 240 x 135 panel's buffer."""
    names = sorted(MODULES)[third::3]
    script = f"""
import gc
frame = bytearray(240 * 135 * 2)
for name in {names!r}:
    gc.collect()
    try:
        with open("source/" + name + ".txt") as file:
            compile(file.read(), name, "exec")
        print(name)
    except Exception as error:
        print(name, repr(error))
"""
    sources = {f"source/{name}.txt": MODULES[name].read_bytes() for name in names}
    assert run("pico", script, sources).splitlines() == names

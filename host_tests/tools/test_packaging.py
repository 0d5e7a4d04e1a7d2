"""The mip packages and firmware/manifest.py."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import curvebuf
from curvebuf_tools import emulator, packaging
from curvebuf_tools.deploy import build
from support.fake_board import FakeBoard
from support.interpreters import need_the_emulator, run
from support.sampler import SAMPLER, SAMPLER_FILES

ROOT = Path(__file__).resolve().parents[2]
FILES = {file.relative_to(ROOT / "lib").as_posix(): file for file in (ROOT / "lib").rglob("*.*py")}
MODULES = {name: file for name, file in FILES.items() if name.endswith(".py")}
REMEDY = "run `python -m curvebuf_tools.packaging`"
WHERE = "import curvebuf._kernels.core as core\nprint(core.__file__)\n"


def package(name):
    content = json.loads((ROOT / name).read_text())
    assert content["version"] == curvebuf.__version__, REMEDY
    return {name: ROOT / source for name, source in content["urls"]}


def test_the_lists_are_current():
    assert package("package-bytecode.json") == MODULES, REMEDY
    assert package("package.json") | MODULES == FILES, REMEDY
    assert {name: (ROOT / name).read_text() for name in packaging.generated()} == packaging.generated(), (
        REMEDY
    )


@pytest.mark.parametrize("arch", ["armv6m", "xtensawin", "rv32imc"])
def test_a_chips_package_has_the_files_of_its_build(arch):
    files, built = package(f"package-{arch}.json"), build.library(build.Build(arch=arch))
    assert {name.replace(".py", ".mpy") for name in files} == set(built), REMEDY
    assert all(file.read_bytes() == built[name] for name, file in files.items() if name.endswith(".mpy"))


@pytest.mark.parametrize(
    "name, kib", [("package.json", 1408), ("package-bytecode.json", 1408), ("package-armv6m.json", 848)]
)
def test_a_package_fits_the_flash_of_a_pico_or_a_pico_w(name, kib):
    littlefs = pytest.importorskip("littlefs")
    image = emulator.flash_image({"lib/" + path: file.read_bytes() for path, file in package(name).items()})
    disk = littlefs.LittleFS(littlefs.UserContext(buffer=bytearray(image)), block_size=4096, block_count=352)
    assert disk.used_block_count * 4 < kib - 64  # and leaves room for a program


def test_firmware_that_cannot_load_the_package_is_told_which_to_install(tmp_path):
    for name, file in package("package.json").items():
        if "/x64/" not in name:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(file.read_bytes())
    with pytest.raises(AssertionError, match="package-bytecode.json"):
        run("micropython", f"import sys\nsys.path[:] = [{str(tmp_path)!r}]\n{WHERE}")


@pytest.fixture(scope="module")
def expected():
    return run("cpython", SAMPLER, SAMPLER_FILES)


def test_mip_installs_it_at_full_speed_and_deploy_later_replaces_it(tmp_path):
    def command(*arguments):
        with board.plugged_in() as port:
            line = [sys.executable, "-m", *(str(each).format(port=port) for each in arguments)]
            done = subprocess.run(line, capture_output=True, text=True, timeout=200)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    board = FakeBoard(tmp_path, kib=4096)
    command("mpremote", "connect", "{port}", "mip", "install", ROOT / "package.json")
    assert board.files() == {
        "lib/" + name: file.read_bytes() for name, file in package("package.json").items()
    }
    assert command("mpremote", "connect", "{port}", "exec", WHERE).strip().endswith("x64/core.mpy")
    (tmp_path / "app.py").write_text("import curvebuf")
    command("curvebuf_tools", "deploy", "--port", "{port}", "--whole-library", tmp_path / "app.py")
    assert set(board.files()) == {
        "main.py",
        *("lib/" + name for name in build.library(build.Build(arch="x64"))),
    }


def frozen_for(port, monkeypatch):
    """The sources that the manifest gives to MicroPython's build for a port."""
    frozen = {}

    def package(name, files, base_path):
        assert not frozen.keys() & {f"{name}/{file}" for file in files}
        frozen.update({f"{name}/{file}": Path(base_path, name, file).read_bytes() for file in files})

    with monkeypatch.context() as during:
        during.chdir(ROOT / "firmware")
        during.setattr(sys, "argv", ["makemanifest.py", "-v", f"PORT_DIR={os.path.join('ports', port)}"])
        exec(Path("manifest.py").read_text(), {"include": lambda path: None, "package": package})
    assert frozen.keys() == MODULES.keys(), REMEDY
    return frozen


@pytest.mark.parametrize("port, where", [("unix", "/.curvebuf-kernels/"), ("esp32", "/curvebuf/_kernels/")])
def test_the_frozen_library_runs_machine_code_if_it_has_the_chips(
    tmp_path, monkeypatch, expected, port, where
):
    """Frozen modules are bytecode that mpy-cross has made, so files stand in for them."""
    for name, content in build.modules(frozen_for(port, monkeypatch), build.Build(False)).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    start = f"import sys\nsys.path[:] = ['', {str(tmp_path)!r}]\n"
    core, _, pixels = run("micropython", start + WHERE + SAMPLER, SAMPLER_FILES).partition("\n")
    assert core.endswith(where + "core.mpy") and pixels == expected


def on_a_pico(files, script):
    need_the_emulator()
    start = "import sys\nsys.path[:] = ['', '/other']\n"
    return emulator.run(start + script, {"other/" + name: content for name, content in files.items()})


LINE = "import curvebuf\nb = bytearray(4)\ncurvebuf.Canvas(b, 4, 4, 0).line(0, 0, 3, 3, 1)\nprint(list(b))\n"


@pytest.mark.pico
@pytest.mark.slow
def test_a_stock_pico_loads_machine_code_from_frozen_bytes(monkeypatch):
    frozen = frozen_for("stm32", monkeypatch)
    files = {name: text for name, text in frozen.items() if "/_kernels/" not in name or name.count("/") == 2}
    assert on_a_pico(files, WHERE + LINE).split("\n")[:2] == ["/.curvebuf-kernels/core.mpy", "[1, 2, 4, 8]"]


@pytest.mark.pico
@pytest.mark.slow
@pytest.mark.parametrize("third", range(3))
def test_every_module_of_a_picos_package_compiles_on_a_pico_w(third):
    """With the heap that is left beside the 240 x 135 panel's buffer."""
    need_the_emulator()
    names = sorted(name for name in package("package-armv6m.json") if name.endswith(".py"))[third::3]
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
    assert emulator.run(script, sources, emulator.PICO_W_HEAP).splitlines() == names

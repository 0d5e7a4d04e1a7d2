"""Every example in firmware/ and docs/ runs in a Pico W's heap, on just what deploy would install for it.

The emulated Pico is the judge, and slow. By default the unix MicroPython stands in for it. Its objects are
up to twice the size, which about makes up for its machine code lying outside the heap.
"""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from curvebuf_tools import boards, emulator, resources
from curvebuf_tools.deploy import build, reach
from curvebuf_tools.deploy.application import Application
from curvebuf_tools.deploy.run import files_for
from support import interpreters

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```python\n(.*?)^```", re.M | re.S)
FOR_THE_HOST = re.compile(r"curvebuf_tools|pytest|simulator|^def test_", re.M)
YOUR_DRIVER = """
import framebuf
class YourDriver(framebuf.FrameBuffer):
    def show(self):
        pass
oled = YourDriver(bytearray(1024), 128, 64, framebuf.MONO_VLSB)
"""


def blocks(page):
    return [code for code in BLOCK.findall(page.read_text("utf-8")) if not FOR_THE_HOST.search(code)]


PROGRAMS = [*resources.FIRMWARE.glob("*.py"), *resources.FIRMWARE.glob("examples/*.py")]
PAGES = [page for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")) if blocks(page)]
EXAMPLES = sorted(str(path.relative_to(ROOT)) for path in (*PROGRAMS, *PAGES) if path.name != "manifest.py")

# The gallery's pictures are programs of their own, which share only the page's first block.
GALLERY = "docs/gallery.md"
EXAMPLES.remove(GALLERY)
EXAMPLES += [f"{GALLERY}#{picture}" for picture in range(1, len(blocks(ROOT / GALLERY)))]


def prepare(example, folder):
    """The example as a program, its profile, and how many frames to run it for."""
    name, _, picture = example.partition("#")
    path = ROOT / name
    if path.suffix == ".py":
        return path, "pico-restouch-lcd-2.8" if "open_input" in path.read_text("utf-8") else "pico-lcd-1.3", 4
    # A page's blocks build on each other. Each is compiled as its turn comes, as a reader would paste it.
    shutil.copytree(resources.FIRMWARE / "assets", folder / "assets")
    codes = [blocks(path)[0], blocks(path)[int(picture)]] if picture else blocks(path)
    parts = {f"block{n}.txt": code for n, code in enumerate([YOUR_DRIVER, *codes])}
    for name, code in parts.items():
        (folder / name).write_text(code, "utf-8")
    steps = "".join(f"execfile({name!r})\n" for name in parts)
    (folder / "main.py").write_text(steps + 'ASSETS = "assets/"\nprint("the end")\n')
    return folder / "main.py", boards.DEFAULT, 1000


def on_unix(program, board, frames, folder):
    application, profile = Application(program), boards.load(board)
    sources = [application.main, *application.modules.values()]
    sources += [code for name, code in application.data.items() if name.startswith("block")]
    needed = reach.needed(sources, None)
    for name, content in files_for(application, profile, build.Build(arch="x64"), only=needed).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    heap = f"heapsize={emulator.PICO_W_HEAP}"
    command = [interpreters.micropython(), "-X", heap, ROOT / "host_tests/support/headless.py", str(frames)]
    return subprocess.run(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=120
    )


@pytest.mark.parametrize("example", EXAMPLES)
def test_it_runs_in_a_small_heap(example, tmp_path):
    done = on_unix(*prepare(example, tmp_path), tmp_path / "flash")
    assert not done.returncode, done.stdout
    assert example.endswith(".py") or "the end" in done.stdout


def test_a_greedy_program_does_not(tmp_path):
    greedy = "import curvebuf\nd = curvebuf.open_display()\nkept = [bytearray(1024) for _ in range({})]\n"
    for kib, fits in ((2, True), (140, False)):
        (tmp_path / "main.py").write_text(
            greedy.format(kib) + "d.render(lambda c: c.circle(9, 9, 5, 1, aa=True))"
        )
        assert (
            "MemoryError" in on_unix(tmp_path / "main.py", "pico-lcd-1.3", 1, tmp_path / "flash").stdout
        ) != fits


@pytest.mark.pico
@pytest.mark.slow
@pytest.mark.parametrize("example", EXAMPLES)
def test_it_runs_on_a_pico_w(example, tmp_path):
    _, costs, lines = interpreters.on_a_pico_w(*prepare(example, tmp_path))
    assert costs if example.endswith(".py") else "the end" in lines


@pytest.mark.pico
@pytest.mark.slow
def test_smooth_paths_fit_beside_a_whole_240_x_240_buffer_on_a_pico():
    first, paths = blocks(ROOT / "docs/paths.md")[:2]
    assert "160, 160" in first
    source = first.replace("160 * 160", "240 * 240").replace("160, 160", "240, 240") + paths
    assert int(interpreters.run("pico", source + "import gc; gc.collect(); print(gc.mem_free())")) > 32_000

"""The code in the docs runs, their pictures are what it draws, and their links lead somewhere.

`make pictures` redraws the pictures.
"""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PICTURES = ROOT / "docs" / "pictures"

# A block of Python, and the picture straight after it if there is one.
BLOCK = re.compile(r"^```python\n(.*?)^```\n(?:\n!\[[^]]*]\((?:docs/)?pictures/(.*?)\))?", re.M | re.S)


@pytest.fixture
def pictured(request):
    def check(glass, name, scale):
        glass = glass.resize((glass.width * scale, glass.height * scale), Image.Resampling.NEAREST)
        if request.config.getoption("--curvebuf-update"):
            glass.save(PICTURES / name, optimize=True)
        kept = Image.open(PICTURES / name).convert("RGB")
        assert kept.size == glass.size
        assert np.abs(np.asarray(kept, int) - glass).mean() < 0.1, f"{name} is stale: run `make pictures`"

    return check


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in page.read_text("utf-8")], ids=lambda p: p.name
)
def test_the_code_runs(page, simulator, pictured, tmp_path, monkeypatch):
    from curvebuf_tools.standins import framebuf

    shutil.copytree(ROOT / "firmware" / "assets", tmp_path / "assets")
    monkeypatch.chdir(tmp_path)
    oled = type("YourDriver", (framebuf.FrameBuffer,), {"show": lambda self: None})
    namespace = {"__name__": "docs", "oled": oled(bytearray(1024), 128, 64, framebuf.MONO_VLSB)}
    text = page.read_text("utf-8")
    for block in BLOCK.finditer(text):
        exec(compile("\n" * text.count("\n", 0, block.start(1)) + block[1], page, "exec"), namespace)
        if block[2]:
            pictured(simulator.image(), block[2], 2)


@pytest.mark.parametrize(
    "program, name, scale",
    [
        pytest.param(program, name, scale, marks=pytest.mark.curvebuf_board(board), id=name)
        for program, name, scale, board in [
            ("main.py", "demo.png", 2, "pico-display-2.0"),
            ("gauge.py", "gauge.png", 1, "pico-lcd-1.3"),
            ("watch.py", "watch.png", 1, "rp2040-lcd-1.28"),
            ("chart.py", "chart.png", 1, "pico-lcd-1.14"),
            ("thermostat.py", "thermostat.png", 1, "pico-restouch-lcd-2.8"),
            ("weather.py", "weather.png", 1, "pico-lcd-1.14"),
        ]
    ],
)
def test_the_programs_pictures_are_current(simulator, pictured, program, name, scale):
    simulator.launch(program).run(frames=1, timeout=120)
    pictured(simulator.image(), name, scale)


def test_the_dithering_picture_is_current(pictured):
    from curvebuf import Canvas, Picture
    from curvebuf_tools.standins import framebuf

    sheet = Image.new("RGB", (3 * 164 - 4, 120), "white")
    for at, (layout, top) in enumerate(
        [(framebuf.GS4_HMSB, 15), (framebuf.GS2_HMSB, 3), (framebuf.MONO_VLSB, 1)]
    ):
        frame = framebuf.FrameBuffer(bytearray(160 * 120), 160, 120, layout)
        Canvas(frame).draw(Picture.load(ROOT / "firmware" / "assets" / "lake.cbi"), -160, -40)
        levels = [[frame.pixel(x, y) * 255 // top for x in range(160)] for y in range(120)]
        sheet.paste(Image.fromarray(np.uint8(levels)), (164 * at, 0))
    pictured(sheet, "dithering.png", 2)


def test_the_themes_picture_is_current(pictured):
    from curvebuf import Font, instruments, open_display
    from curvebuf_tools.simulator import Simulator

    def draw(canvas):
        instruments.dial(canvas, (0, 1, 64, 62), 64, theme)
        instruments.bar(canvas, (68, 2, 58, 22), 31, theme, label="Oil")
        instruments.sparkline(canvas, (68, 27, 58, 18), [3, 5, 4, 8, 6, 7, 11, 9], theme)
        instruments.slider(canvas, (68, 50, 58, 11), 60, theme)

    sans = Font.load(ROOT / "firmware" / "assets" / "sans.cbf")
    sheet = Image.new("RGB", (4 * 132 + 4, 72), "grey")
    panels = ("pico-ssd1351", "pico-ssd1327", "pico-epaper-2.13", "pico-ssd1306")
    for at, panel in enumerate(panels):
        with Simulator(panel) as board:
            display = open_display()
            theme = instruments.Theme(display, sans if at < 3 else None, light=at % 2 == 0)
            display.render(draw, background=theme.background)
            sheet.paste(board.image().crop((0, 0, 128, 64)), (132 * at + 4, 4))
    pictured(sheet, "themes.png", 2)


@pytest.fixture
def guide(pytester):
    """The reader's folder: each step replaces the last line of `main.py`."""
    *steps, tests = re.findall(
        r"^```py\w*\n(.*?)^```", (ROOT / "docs/guide.md").read_text("utf-8"), re.M | re.S
    )
    program = "".join(step.rstrip().rpartition("\n")[0] + "\n" for step in steps[:-1]) + steps[-1]
    shutil.copytree(ROOT / "firmware" / "assets", pytester.path / "assets")
    pytester.makepyfile(main=program, test_main=tests)
    return pytester


def test_the_guides_program_follows_its_sensors(guide, simulator, pictured):
    app = simulator.launch(guide.path / "main.py")
    for second in range(60):
        celsius = 17 + second / 9 + 1.5 * np.sin(second / 5)
        simulator.inputs[26], simulator.inputs[27] = 47000, round((0.5 + celsius / 100) / 3.3 * 65535)
        app.run(frames=1)
    assert app.variables["air"][-1] == pytest.approx(celsius, abs=0.01)
    pictured(simulator.image(), "guide-4.png", 2)


def test_the_guides_tests_pass_and_its_program_deploys_with_its_files(guide):
    from curvebuf_tools.deploy.application import Application

    for options in (["--curvebuf-update"], []):
        guide.runpytest_subprocess(*options).assert_outcomes(passed=2)
    assert {"assets/sans.cbf", "assets/sun.cbd"} <= set(Application(guide.path / "main.py").data)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text("utf-8"), flags=re.S)
    for file, anchor in re.findall(r"]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert not [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme]

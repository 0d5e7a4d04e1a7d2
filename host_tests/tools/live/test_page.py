"""The live preview's page, in headless Chromium."""

import io
import os
import shutil

import pytest
from PIL import Image

from support.live import eventually

MOVING = """
import time
from curvebuf import open_display
display = open_display()
for step in range(100000):
    display.render(lambda c: c.fill_rect(step % 100, 0, 8, 8, 0xFFFF), background=display.rgb(COLOUR))
    time.sleep_ms(30)
"""


@pytest.fixture
def browser(tmp_path):
    webdriver = pytest.importorskip("selenium.webdriver", reason="selenium is not installed")
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not (chromium and shutil.which("chromedriver")):
        pytest.skip("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --window-size=1000,1000"
    for flag in [*flags.split(), f"--user-data-dir={tmp_path / 'profile'}"]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


def test_the_page_animates_reloads_and_shows_a_traceback(browser, watch, folder):
    def part(name):
        return browser.find_element("id", name)

    def colour():
        if part("glass").is_displayed():
            seen = Image.open(io.BytesIO(part("glass").screenshot_as_png)).convert("RGB")
            return seen.getpixel((seen.width // 2, seen.height // 2))

    live = watch(MOVING.replace("COLOUR", "255, 0, 0"), "pico-lcd-1.14")
    browser.get(live.url)
    eventually(lambda: colour() == (255, 0, 0))
    assert browser.title == "main.py · curvebuf"
    assert part("glass").size["width"] % 240 == 0 and part("glass").size["width"] > 240
    pictures = set()
    eventually(lambda: pictures.add(part("glass").get_attribute("src")) or len(pictures) > 5)
    assert part("status").text.startswith("Running")

    (folder / "main.py").write_text("print('<i>out</i>')\nraise ValueError('<b>bold</b>')")
    eventually(
        lambda: "ValueError: <b>bold</b>" in part("error").text and part("output").text == "<i>out</i>"
    )
    assert 'main.py", line 2' in part("error").text
    assert part("status").text.startswith("Failed")

    (folder / "main.py").write_text(MOVING.replace("COLOUR", "0, 0, 255"))
    eventually(lambda: colour() == (0, 0, 255))
    assert not part("error").is_displayed()
    assert browser.get_log("browser") == []

    live.stop()
    eventually(lambda: part("status").text == "Disconnected")


INTERACTIVE = """
import asyncio, curvebuf
display = curvebuf.open_display(rotation=ROTATION)
inputs = curvebuf.open_input(display)
display.render(lambda c: c.fill_rect(0, 0, 8, 8, 0xFFFF), background=display.rgb(0, 60, 90))
async def main():
    while True:
        print(*await inputs.wait())
asyncio.run(main())
"""


@pytest.mark.parametrize(
    "board, rotation, environment",
    [("esp32-2432s028r", 90, {}), ("m5stack-core2", 180, {"CURVEBUF_MICROPYTHON": ""})],
)
def test_the_mouse_touches_and_the_keys_press(browser, watch, board, rotation, environment):
    from selenium.webdriver import ActionChains

    def heard(count):
        def lines():
            return [line for line in live.state.get("output", "").split("\n")[:-1] if "move" not in line]

        eventually(lambda: len(lines()) >= count or live.state.get("error"))
        return lines()

    def aim(x, y):
        zoom = glass.size["width"] / 320
        return ActionChains(browser, 20).move_to_element_with_offset(
            glass, int((x + 0.5 - 160) * zoom), int((y + 0.5 - 120) * zoom)
        )

    live = watch(INTERACTIVE.replace("ROTATION", str(rotation)), board, **environment)
    browser.get(live.url)
    live.shows((0, 0, 320, 240))
    glass = browser.find_element("id", "glass")
    eventually(lambda: glass.size["width"] > 320)
    aim(30, 40).click().perform()
    assert heard(2) == ["press 30 40 None", "release 30 40 None"]
    aim(100, 200).click_and_hold().perform()
    aim(200, 100).perform()
    aim(330, 90).release().perform()  # off the glass
    assert heard(4)[2:] == ["press 100 200 None", "release 319 90 None"]
    ActionChains(browser).send_keys("a").perform()
    browser.find_element("name", "a").click()
    assert heard(8)[4:] == ["press -1 -1 a", "release -1 -1 a"] * 2
    assert browser.get_log("browser") == [] and not live.state["faults"]

"""The models, fed by hand with the sequences that other drivers send."""

import ast
from pathlib import Path

import pytest

from curvebuf_tools import panels
from curvebuf_tools.panels import Panel
from curvebuf_tools.standins import Clock
from support.panels import BACKLIGHT, BLACK, CS, DC, RESET, WHITE, board


def wired(driver, clock=None, **settings):
    panel = Panel(board(driver, **settings), clock)
    for gpio, level in ((CS, 0), (RESET, 1), (BACKLIGHT, 1)):
        panel.pin(gpio, level)
    return panel


def send(panel, sequence, parameters=1):
    """Commands, each with its parameters and then, after a colon, data."""
    for step in sequence.split(";"):
        command, _, data = (bytes.fromhex(part.strip(":")) for part in step.partition(":"))
        for dc, part in ((0, command[:1]), (parameters, command[1:]), (1, data)):
            panel.pin(DC, dc)
            if part:
                panel.spi(part)


def lit(panel):
    image = panel.image()
    cells = ((x, y) for y in range(image.height) for x in range(image.width))
    return {cell: image.getpixel(cell) for cell in cells if image.getpixel(cell) != BLACK}


def test_the_models_import_nothing_from_the_library():
    for file in Path(panels.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert "curvebuf" not in ast.unparse(node), file


class TestTFT:
    @pytest.fixture
    def panel(self):
        panel = wired("st7789", panel="135x240")
        send(panel, "11; 3A 55; 21; 29; 2C" + "0000" * 240 * 320)
        return panel

    @pytest.mark.parametrize(
        "madctl, column, row, corner",
        [
            (0x00, 52, 40, (0, 0)),
            (0x70, 40, 53, (134, 0)),
            (0xC0, 53, 40, (134, 239)),
            (0xA0, 40, 52, (0, 239)),
        ],
    )
    def test_madctl_moves_the_first_pixel_round_the_glass(self, panel, madctl, column, row, corner):
        send(panel, f"36 {madctl:02X}; 2A {column:04X} 00EF; 2B {row:04X} 00EF; 2C F800")
        assert lit(panel) == {corner: (255, 0, 0)}

    def test_the_window_wraps_and_a_pixel_may_straddle_writes(self, panel):
        send(panel, "2A 0034 0035; 2B 0028 0029; 2C 0000 07E0 00")
        panel.pin(CS, 1)
        panel.spi(b"\xff\xff")
        panel.pin(CS, 0)
        panel.spi(b"\x1f")
        send(panel, "3C 0000 FFFF")
        assert lit(panel) == {(0, 0): WHITE, (1, 0): (0, 255, 0), (0, 1): (0, 0, 255)}

    @pytest.mark.parametrize(
        "sequence, colour",
        [
            ("2C F800", (255, 0, 0)),
            ("2C 00F8", (0, 28, 198)),
            ("36 08; 2C F800", (0, 0, 255)),
            ("C0 0C; 36 08; 2C F800", (255, 0, 0)),
            ("2C F800; 20", (0, 255, 255)),
            ("3A 66; 2C FC 80 00", (255, 130, 0)),
            ("2C F800; 10", BLACK),
            ("2C F800; 28", BLACK),
            ("2C F800; 10; 11", (255, 0, 0)),
            ("2C F800; 01", BLACK),
        ],
    )
    def test_colour_and_power(self, panel, sequence, colour):
        send(panel, "2A 0034 0034; 2B 0028 0028; " + sequence)
        assert panel.image().getpixel((0, 0)) == colour

    def test_parameters_with_dc_low_are_commands(self, panel):
        send(panel, "2A 0034 0034; 2B 0028 0028; 2C F800")
        send(panel, "2A 0028 0028", parameters=0)
        assert lit(panel) == {}

    def test_it_leaves_reset_asleep_with_noise_in_ram(self):
        panel = wired("ili9341")
        send(panel, "29")
        assert panel.image().getbbox() is None
        send(panel, "11")
        assert panel.image().getcolors(1000) is None
        panel.pin(RESET, 0)
        send(panel, "11; 29")
        panel.pin(RESET, 1)
        assert panel.image().getbbox() is None

    @pytest.mark.parametrize(
        "driver, sequence, fault",
        [
            ("ili9488", "3A 55", "pixel format 55"),
            ("st7789", "2A 0005 0004", "ends before it starts"),
            ("st7789", "2A 00F0 00F0; 2C 000000", "outside RAM"),
            ("st7789", "11; 29", "within 5 ms"),
        ],
    )
    def test_faults(self, driver, sequence, fault):
        panel = wired(driver, Clock())
        send(panel, sequence)
        assert fault in panel.faults[0]

    def test_an_st7789_with_no_cs_needs_mode_3(self):
        panel = wired("st7789", cs=None)
        panel.spi(b"\x11", 0)
        assert panel.controller.asleep and "mode 3" in panel.faults[0]
        panel.spi(b"\x11", 3)
        assert not panel.controller.asleep

    def test_a_round_glass_has_no_corners(self):
        panel = wired("gc9a01")
        send(panel, "3A 05; 21; 11; 29; 2C" + "FFFF" * 240 * 240)
        assert panel.image().getbbox() is None
        send(panel, "FE; EF; 66 3C; 67 00")
        assert len(lit(panel)) == pytest.approx(3.14159 * 120**2, rel=0.002)


class TestOLED:
    CLEAR = "8D 14; AF; 20 00:" + "00" * 1024

    @pytest.mark.parametrize(
        "sequence, pixels",
        [
            ("A1; C8; 21 05 06; 22 01 02: 01 02 80", [(5, 8), (6, 9), (5, 23)]),
            ("A0; C0; 21 05 06; 22 01 02: 01", [(122, 55)]),
            ("A1; C8; 20 01; 21 05 06; 22 01 02: 01 01 01", [(5, 8), (5, 16), (6, 8)]),
            ("A1; C8; 20 02; B3; 0F; 17: 01 01", [(127, 24), (0, 24)]),
            ("A1; C8; 41: 02", [(0, 0)]),
            ("A1; C8: 01; A0", [(0, 0)]),
            ("A1; C8: 01; AE", []),
        ],
    )
    def test_ssd1306_addressing(self, sequence, pixels):
        panel = wired("ssd1306")
        send(panel, f"{self.CLEAR}; {sequence}", parameters=0)
        assert set(lit(panel)) == set(pixels) and panel.faults == []

    def test_i2c_control_bytes_and_parameters_in_later_transactions(self):
        panel = Panel(board("ssd1306", "i2c"))
        assert not panel.i2c(0x3D, b"\x00\xaf")
        for byte in bytes.fromhex("8D 14 20 00 A1 C8 AF"):
            assert panel.i2c(0x3C, bytes([0x80, byte]))
        panel.i2c(0x3C, b"\x40" + bytes(1024))
        panel.i2c(0x3C, bytes.fromhex("80 21 80 03 80 7F C0 01 40 04"))
        assert set(lit(panel)) == {(3, 0), (4, 2)}

    def test_an_sh1106_has_pages_only_and_shows_from_column_2(self):
        panel = wired("sh1106")
        send(panel, "A1; C8; AF;" + ";".join(f"B{page}; 00; 10:" + "00" * 132 for page in range(8)), 0)
        send(panel, "B0; 00; 10: 01 01 02", 0)
        assert set(lit(panel)) == {(0, 1)}
        send(panel, "21", 0)
        assert panel.faults == ["21 is no command of the sh1106"]

    @pytest.mark.parametrize(
        "size, setup, pixels",
        [
            ("128x128", "A0 51; 15 00 3F", {(0, 0): 255, (1, 0): 17}),
            ("128x128", "A0 53; 15 00 3F", {(0, 0): 17, (1, 0): 255}),
            ("128x128", "A0 42; 15 00 3F", {(127, 127): 255, (126, 127): 17}),
            ("96x96", "A8 5F; A2 20; A0 51; 15 08 37", {(0, 0): 255, (1, 0): 17}),
            ("96x96", "A8 5F; A2 60; A0 42; 15 08 37", {(95, 95): 255, (94, 95): 17}),
            ("128x128", "A0 51; A6", {}),
        ],
    )
    def test_ssd1327_remapping(self, size, setup, pixels):
        panel = wired("ssd1327", panel=size)
        send(panel, f"AF:{'00' * 8192}; {setup}: F1", 0)
        assert {cell: colour[0] for cell, colour in lit(panel).items()} == pixels


class TestEPaper:
    START = "01 F9 00 00; 11 03; 44 00 0F; 45 00 00 F9 00; 4E 00; 4F 00 00"

    def test_the_glass_changes_only_in_a_refresh_and_busy_follows(self):
        clock = Clock()
        panel = wired("ssd1680", clock)
        send(panel, f"{self.START}; 24 80 01 {'00' * 3998}; 22 F7")
        assert len(lit(panel)) == 122 * 250 and panel.level(13) == 0
        send(panel, "20")
        assert set(lit(panel)) == {(0, 0), (15, 0)} and panel.level(13) == 1
        send(panel, "12")
        assert panel.faults == ["bytes arrived while BUSY was high"]
        clock.advance(3600)
        assert panel.level(13) == 0

    def test_a_partial_refresh_drives_only_where_the_planes_differ(self):
        panel = wired("ssd1680")
        send(panel, f"{self.START}; 24 {'00' * 4000}; 26 80 {'00' * 3999}; 22 FF; 20")
        assert len(lit(panel)) == 122 * 250 - 1

    def test_only_the_reset_pin_ends_deep_sleep(self):
        panel = wired("ssd1680")
        send(panel, "10 01; 12; 22 F7; 20")
        assert panel.controller.refreshes == []
        panel.pin(RESET, 0)
        panel.pin(RESET, 1)
        send(panel, "22 F7; 20")
        assert panel.controller.refreshes == ["full"]

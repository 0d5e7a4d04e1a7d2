"""Waveshare's waveforms for the SSD1680 panels that store none, as commands: (full, partial) for each."""


def _upload(levels: str, phases: str, source: str) -> str:
    """Five rows of 12 voltage levels, 12 rows of 7 phase lengths, frame rates, and then the voltages."""
    table = ""
    for rows, height, width in (levels, 5, 12), (phases, 12, 7):
        for row in (rows + "," * height).split(",")[:height]:
            table += " " + row + " 0" * (width - len(row.split()))
    return "32%s 22 22 22 22 22 22 0 0 0; wait 10; 3F 22; 03 17; 04 41 %s 32; 2C 36" % (table, source)


_GENTLE = "0 40, 80 80, 40 40, 0 80"

WAVEFORMS = {
    "122x250-v3": (
        _upload("80 4A 40, 40 4A 80, 80 4A 40, 40 4A 80", "0F, 0F 0 0 0F 0 0 02, 0F, 01", "00"),
        _upload(_GENTLE, "14, 01, 01", "00"),
    ),
    "128x296-v2": ("", _upload(_GENTLE, "0A 0 0 0 0 0 01, 01, 01", "B0")),
}

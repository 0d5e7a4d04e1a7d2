"""A script that uses every unit of the kernels, and prints a digest of its pixels after each call."""

from curvebuf_tools import resources

SAMPLER_FILES = {
    name: (resources.FIRMWARE / "assets" / name).read_bytes() for name in ("sans.cbf", "wifi.cbd")
}

SAMPLER = """
import binascii, hashlib
import curvebuf

pixels = bytearray(48 * 32 * 2)
canvas = curvebuf.Canvas(pixels, 48, 32, 1)
ink = canvas.rgb(255, 200, 40)
path = curvebuf.Path.from_svg("M24 4q22 0 20 18t-30 6z")
ramp = curvebuf.LinearGradient(0, 0, 47, 31, [(0, (255, 0, 0)), (1, (0, 255, 255))])
for call in (
    lambda: canvas.line(-900, -400, 700, 340, ink),
    lambda: canvas.ellipse(24, 16, 20, 7, ink),
    lambda: canvas.quad(0, 31, 20, -30, 47, 28, ink),
    lambda: canvas.cubic(0, 30, 70, -20, -20, -20, 47, 30, ink),
    lambda: canvas.circle(20.5, 16, 11, ink, True, aa=True, alpha=170),
    lambda: canvas.stroke_path(path, ink, width=3, aa=True, cap="round", dash=(6, 4)),
    lambda: canvas.fill_path(path, ramp, aa=True),
    lambda: canvas.write(curvebuf.Font.load("sans.cbf"), "Ag2", 1, 22, 16, ink),
    lambda: canvas.draw(curvebuf.Drawing.load("wifi.cbd"), 8, 4, 24, ink),
):
    canvas.fill(0)
    call()
    assert any(pixels)
    print(binascii.hexlify(hashlib.sha256(pixels).digest()).decode())
"""

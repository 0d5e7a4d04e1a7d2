"""A picture as rows of pixels, and its .cbi file. See docs/formats.md."""

import struct

import numpy as np
from PIL import Image

from . import packing

MAGIC = b"\x89CBI"
LONGEST_SIDE = 4096

_COLOUR, _OPACITY = 1, 2
_TOPS = np.array([31, 63, 31])
_BAYER = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]])
_FEW_COLOURS = 256
_BACKGROUND = 1 / 16  # A colour that fills this much of a picture is a flat area.


def encode(image: Image.Image) -> bytes:
    """An RGBA image, with no colour if it is all grey and no opacity if it is all opaque."""
    pixels = np.array(image)
    pixels[pixels[..., 3] == 0] = 0
    rgb, opacity = pixels[..., :3], pixels[..., 3:]
    layout = _COLOUR * bool((rgb != rgb[..., :1]).any()) | _OPACITY * bool((opacity < 255).any())
    planes = [_rgb565(rgb.astype(np.int32)) if layout & _COLOUR else rgb[..., :1]]
    planes += [opacity] if layout & _OPACITY else []
    return packing.envelope(MAGIC, struct.pack("<HHB", *image.size, layout) + np.dstack(planes).tobytes())


def _rgb565(rgb: np.ndarray) -> np.ndarray:
    """Two bytes a pixel. Flat colours are what `rgb()` gives; shading is dithered, or it would show steps."""
    height, width, _ = rgb.shape
    _, which, counts = np.unique(rgb @ [65536, 256, 1], return_inverse=True, return_counts=True)
    levels = rgb >> [3, 2, 3]
    if len(counts) > _FEW_COLOURS:
        thresholds = (_BAYER[np.arange(height)[:, None] % 4, np.arange(width) % 4] + 0.5) / 16
        shaded = counts[which.reshape(height, width)] < _BACKGROUND * width * height
        levels[shaded] = (rgb * _TOPS / 255 + thresholds[..., None])[shaded]
    return (levels @ [2048, 32, 1]).astype("<u2")[..., None].view(np.uint8)

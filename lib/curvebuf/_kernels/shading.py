"""The unit that paints gradients."""

from .pixels.gradient import shade  # noqa: F401

NEEDS = ("core",)
__all__: "list[str]" = []

"""The paper's walks: from a curve to its pixels, in order."""

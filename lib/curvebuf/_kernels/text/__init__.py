"""From a string to lines of glyphs, and from those to pixels."""

"""Painters: they put the walks' batches into a buffer, in any of framebuf's formats, within the window."""

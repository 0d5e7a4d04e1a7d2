"""Flatten, dash and stroke: from a path to edges."""

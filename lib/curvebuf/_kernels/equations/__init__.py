"""Curves that are walked on their own equation: any polynomial, and the direct cubic."""

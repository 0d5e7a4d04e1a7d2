"""Finds what differs from one frame to the next."""

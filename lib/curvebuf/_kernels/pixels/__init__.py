"""Spans of coverage into the seven pixel formats, or through a driver."""

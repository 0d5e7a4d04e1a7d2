"""The host side of curvebuf: command line, deploy, simulator, converters and pytest plugin."""

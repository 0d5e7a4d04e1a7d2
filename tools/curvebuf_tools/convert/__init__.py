"""The converters: SVG files to drawings (.cbd), and outline fonts to fonts (.cbf)."""

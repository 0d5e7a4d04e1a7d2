"""What drawings and fonts need beyond their public classes. docs/formats.md describes their files."""

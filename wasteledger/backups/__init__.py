"""A whole installation in one file, and back. The format is in docs/running.md."""

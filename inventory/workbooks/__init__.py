"""Excel and CSV in and out, and the proof that an import kept its numbers. No database."""

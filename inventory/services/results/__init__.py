"""Recomputes the stored results, and reads them with their findings."""

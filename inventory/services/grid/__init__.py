"""Loads a source's sheet or a register for the browser."""

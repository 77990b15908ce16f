"""Reads ordinary tables: series of one source, and lists of landfills."""

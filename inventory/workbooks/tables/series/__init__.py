"""Reads a table of one source's values: a sheet that was downloaded, or one made by hand."""

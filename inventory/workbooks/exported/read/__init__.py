"""Reads our own workbooks back, with what users changed in them."""

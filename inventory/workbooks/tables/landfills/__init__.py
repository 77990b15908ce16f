"""Reads lists of landfills, and tables of their tonnage."""

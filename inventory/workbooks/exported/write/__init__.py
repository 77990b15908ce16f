"""Writes sources as Excel workbooks with live formulas."""

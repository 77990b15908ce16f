"""Explains a cell, a row of the results or a total: see docs/analysis.md."""

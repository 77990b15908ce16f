"""What is worked out from results: totals, reporting rows, uncertainty, explanations. No Django."""

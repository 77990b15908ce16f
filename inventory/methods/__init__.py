"""The published equations and their cited default tables. NumPy only: no Django, no user files."""

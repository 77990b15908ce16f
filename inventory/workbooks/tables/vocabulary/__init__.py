"""Understands the texts of a table wholly, or says what is left over. Nothing is a fall-back."""

"""Freezes an inventory, and compares it with later states."""

"""Stated uncertainties, and the runs that assess an inventory with them."""

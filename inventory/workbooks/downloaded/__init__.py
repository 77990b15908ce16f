"""Reads a single sheet that was downloaded from Wasteledger and filled in."""

"""Files built from an inventory, to send or to keep."""

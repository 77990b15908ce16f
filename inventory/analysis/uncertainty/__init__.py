"""The uncertainty of an inventory, from the same declarations and calculation as its results."""

"""Comments, and the approval of reporting years."""

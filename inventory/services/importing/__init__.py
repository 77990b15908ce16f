"""Takes uploaded files and archives into an inventory."""

"""Changes an inventory's inputs and settings, with history and undo."""

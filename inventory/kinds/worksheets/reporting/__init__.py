"""How the worksheet categories are reported: their rows, their waste flows and their methods."""

"""Moves entries, results and records between the database and memory."""

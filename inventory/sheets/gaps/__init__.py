"""Rules that fill the gaps of a yearly series, and the values that they give."""

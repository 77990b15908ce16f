"""Each kind of source, with all that there is to say of it. No Django."""

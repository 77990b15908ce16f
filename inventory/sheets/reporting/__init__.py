"""What a kind of source needs to say how it is reported: in the CRT, the NFR and the chapter."""

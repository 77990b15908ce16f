"""Categories 4B to 4E: the worksheets of Annex 1 and of the 2019 Refinement, and the facilities."""

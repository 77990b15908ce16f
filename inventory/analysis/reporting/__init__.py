"""The calculation regrouped into the rows that the conventions ask for."""

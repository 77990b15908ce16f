"""Our own Excel workbooks and single sheets: written from the declarations, and read again."""

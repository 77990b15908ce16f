"""Each worksheet, declared once. No Django.

A kind of source declares its quantities (typed or derived) and lays them out on sheets. The grid,
validation, the results table, the Excel export and the checks all work from that declaration.
"""

"""The equations of Australia's NPI landfill manual, version 1.1.

Shares and efficiencies are fractions, a yes or no is 1 or 0, and NaN is missing.
The equations use only what a spreadsheet formula can say, so that one can be written from each.
"""

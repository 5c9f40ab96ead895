"""Workbooks as a spreadsheet shows them. calamine gives the values, and the rest is added."""

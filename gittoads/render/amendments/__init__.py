"""Tables of amendments for people. `sheet.py` has what every format shows."""

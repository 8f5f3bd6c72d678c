"""One comparison: its counts, segments, sections and flags."""

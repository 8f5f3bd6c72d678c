"""Alignments and Documents to results: segments, statistics, sections, redlines, blame."""

"""The steps behind `analysis.stale`: read references, resolve them, and judge them."""

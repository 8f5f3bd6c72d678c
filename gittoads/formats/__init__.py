"""Bytes to Extract: decoding, and a reader for each format."""

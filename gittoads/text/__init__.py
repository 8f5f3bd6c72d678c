"""Bytes to Document: decoding, format readers, words and sections."""

"""Extract to Document: words, paragraphs and sections."""

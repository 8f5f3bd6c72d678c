"""Results to terminal text, JSON, CSV, HTML and plots. No figure is computed here."""

"""Comparisons of what a repository or a study holds: one change, or many on all cores."""

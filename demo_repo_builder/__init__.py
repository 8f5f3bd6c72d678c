"""Build a repository that holds an invented bill and its passage, the same on every run."""

from demo_repo_builder.repository import DemoError, build, foreign_variables

SHOWCASE = "penalties"  # the tag of a move with edits inside

__all__ = ["SHOWCASE", "DemoError", "build", "foreign_variables"]

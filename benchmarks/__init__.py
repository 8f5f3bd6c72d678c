"""Accuracy, speed and growth, measured beside the peers. See docs/benchmarks.md."""

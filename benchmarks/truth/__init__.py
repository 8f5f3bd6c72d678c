"""What the corpus holds, derived from its sources without the help of gittoads."""

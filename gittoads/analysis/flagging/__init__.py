"""The steps behind `analysis.flags`: read the terms of a change, pair them, judge the rest."""

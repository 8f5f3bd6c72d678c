"""The public Python functions and their results. `gittoads.__all__` lists them."""

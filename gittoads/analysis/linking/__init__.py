"""Link each old provision to those that it became: the correlation table of a recast."""

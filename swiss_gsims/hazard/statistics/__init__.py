"""Means and quantiles over the realisations of a logic tree."""

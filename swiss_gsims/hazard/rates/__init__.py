"""Rates of exceedance for each GSIM: summed rupture by rupture, or through lookup tables."""

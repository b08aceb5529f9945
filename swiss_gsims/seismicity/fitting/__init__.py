"""Fitting a rate model to catalogues, as in chapter 4 of Wiemer et al. (2016)."""

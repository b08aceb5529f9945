"""Hazard at one site, on its own ground."""

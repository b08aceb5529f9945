"""Hazard results, in memory and on disk."""

"""Deriving Vs-κ factors from a host rock to a target rock."""

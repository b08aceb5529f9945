"""The GSIM classes."""

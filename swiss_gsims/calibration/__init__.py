"""Deriving adjustments for GSIMs, and testing GSIMs against recordings and verification tables."""

"""The terms that adjust a GMPE to Switzerland: Vs-κ, small magnitudes and single-station sigma."""

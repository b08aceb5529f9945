"""GSIMs against recordings: residuals, their partition and a ranking."""

"""The stochastic method: point sources, random vibration theory, time series and velocity profiles."""

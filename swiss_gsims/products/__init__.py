"""The numbers of maps, curves and spectra. Nothing here draws."""

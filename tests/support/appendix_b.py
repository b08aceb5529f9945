"""The one cell whose rates Wiemer et al. (2016) print, in Appendix B."""

CELL = 56
#: The annual rate of its four sources together, from each magnitude on.
RATE_ABOVE = {
    4.0: 2.26e-04,
    4.5: 8.92e-05,
    5.0: 3.27e-05,
    5.5: 1.20e-05,
    6.0: 4.25e-06,
    6.5: 1.36e-06,
    6.8: 5.91e-07,
    7.0: 2.76e-07,
    7.2: 7.54e-08,
}

"""Seeded accelerograms of a point-source model (Boore 2003), and their response spectra."""

from collections.abc import Sequence

import numpy as np
from scipy import fft

from swiss_gsims.arrays import Floats
from swiss_gsims.errors import InputError
from swiss_gsims.stochastic.point_source import PointSourceModel
from swiss_gsims.units import DAMPING

TIME_STEP = 0.0025  # s
#: Boore's window lasts twice the duration, peaks after a fifth of that, and falls to 5 % at its end.
_WINDOW_LENGTH, _WINDOW_PEAK, _WINDOW_END = 2.0, 0.2, 0.05
_WINDOW_POWER = -_WINDOW_PEAK * np.log(_WINDOW_END) / (1 + _WINDOW_PEAK * (np.log(_WINDOW_PEAK) - 1))
_QUIET_TIME, _LONGEST_RECORD = 5.0, 3600.0  # s


def accelerograms(
    model: PointSourceModel, magnitude: float, distance: float, *, count: int = 1, seed: int = 0
) -> Floats:
    """Simulate accelerograms of one horizontal component, after Boore (2003).

    Windowed noise is given the model's spectrum as its root mean square. Where the duration depends on
    frequency, each octave sees the noise through a window of its length.

    Parameters
    ----------
    model : PointSourceModel
        The stochastic model, such as `bay2005` returns.
    magnitude : float
        Mw.
    distance : float
        From the source, in km.
    count : int
        The number of records. A record does not depend on it.
    seed : int
        The same seed gives the same records.

    Returns
    -------
    ndarray
        (count, samples) acceleration in g, 0.0025 s apart.

    Examples
    --------
    >>> from swiss_gsims import bay2005
    >>> records = accelerograms(bay2005(), 6.0, 20.0, count=3, seed=1)
    >>> np.abs(records).max(axis=1).round(1)  # PGA in g
    array([0.1, 0.1, 0.1])
    """
    centres = _band_centres(model.duration.frequencies)
    durations = model.durations(magnitude, distance, centres)
    # The source's filter has no phase, so it spreads the motion both ways by a few corner periods.
    lead = _QUIET_TIME + 1.5 / model.source.corner_frequency(magnitude)
    length = 2 * lead + 1.5 * _WINDOW_LENGTH * durations.max()
    if length > _LONGEST_RECORD:
        raise InputError(
            f"A record of Mw {magnitude:g} at {distance:g} km would last {length:,.0f} s, and the limit is "
            f"{_LONGEST_RECORD:,.0f} s. Check the model's stress and durations."
        )
    samples = fft.next_fast_len(int(length / TIME_STEP), True)
    times = np.arange(samples) * TIME_STEP - lead
    frequencies = fft.rfftfreq(samples, TIME_STEP)[1:]

    windows = np.array([_window(times, duration) for duration in durations])
    windows /= np.linalg.norm(windows, axis=1, keepdims=True)
    shares = np.array([np.interp(np.log(frequencies), np.log(centres), row) for row in np.eye(len(centres))])
    noise_amplitudes = np.sqrt(np.einsum("if,ij,jf->f", shares, windows @ windows.T, shares))
    filters = shares * model.fourier_amplitudes(magnitude, distance, frequencies) / noise_amplitudes

    records = np.empty((count, samples))
    # Scenarios get noise of their own, so that a suite with one seed holds no look-alikes.
    streams = np.random.SeedSequence([seed, round(1000 * magnitude), round(1000 * distance)]).spawn(count)
    for record, stream in zip(records, streams, strict=True):
        noise = fft.rfft(windows * np.random.default_rng(stream).standard_normal(samples))[:, 1:]
        record[:] = fft.irfft(np.r_[0, (noise * filters).sum(axis=0)], samples) / TIME_STEP
    return records


def record_spectra(records: Floats, periods: Sequence[float] | Floats) -> Floats:
    """The 5 %-damped pseudo-accelerations of ``records``, shape (records, periods); period 0 is PGA."""
    # Time for the slowest oscillator to ring down to 2 % before the transform wraps around.
    ringing = 4 * max(periods) / (2 * np.pi * DAMPING)
    samples = fft.next_fast_len(records.shape[1] + int(ringing / TIME_STEP), True)
    spectra = fft.rfft(records, samples)
    peaks = []
    for period in periods:
        ratio = fft.rfftfreq(samples, TIME_STEP) * period
        response = fft.irfft(spectra / (1 - ratio**2 + 2j * DAMPING * ratio), samples)
        peaks.append(np.abs(response).max(axis=1))
    return np.transpose(peaks)


def _band_centres(frequencies: Sequence[float]) -> Floats:
    octaves = np.log2(frequencies[-1] / frequencies[0])
    return np.geomspace(frequencies[0], frequencies[-1], 1 + int(np.ceil(octaves)))


def _window(times: Floats, duration: float) -> Floats:
    """The envelope of Saragoni & Hart (1974), 1 at its peak."""
    scaled = np.maximum(times, 0) / (_WINDOW_PEAK * _WINDOW_LENGTH * max(duration, TIME_STEP))
    return (scaled * np.exp(1 - scaled)) ** _WINDOW_POWER

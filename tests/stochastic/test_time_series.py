import numpy as np
import pytest
from scipy import signal

from swiss_gsims.errors import InputError
from swiss_gsims.stochastic.model_file import bay2005
from swiss_gsims.stochastic.point_source import Source
from swiss_gsims.stochastic.rvt import peak_velocity, response_spectrum
from swiss_gsims.stochastic.time_series import TIME_STEP, accelerograms, record_spectra


# The peaks of short records scatter most, so their mean needs more of them.
@pytest.mark.parametrize(("distance", "count"), [(10, 1000), (300, 200)])
@pytest.mark.parametrize("magnitude", [3, 4, 7])
@pytest.mark.slow
def test_rvt_is_within_a_tenth_of_the_mean_of_time_series(magnitude, distance, count):
    model, periods = bay2005(), [1 / 15, 0.2, 0.5, 1]
    peaks = record_spectra(accelerograms(model, magnitude, distance, count=count), periods)
    assert response_spectrum(model, magnitude, distance, periods) == pytest.approx(
        peaks.mean(axis=0), rel=0.1
    )


def test_peak_ground_motions_agree_too():
    records = accelerograms(bay2005(), 5.5, 20, count=100)
    pgv = np.abs(np.cumsum(records, axis=1)).max(axis=1) * TIME_STEP * 980.665
    assert response_spectrum(bay2005(), 5.5, 20, [0]) == pytest.approx(
        np.abs(records).max(axis=1).mean(), rel=0.1
    )
    assert peak_velocity(bay2005(), 5.5, 20) == pytest.approx(pgv.mean(), rel=0.1)


def test_records_have_the_spectrum_and_the_durations_of_the_model():
    model = bay2005()
    records = accelerograms(model, 5, 75, count=100)
    frequencies = np.fft.rfftfreq(records.shape[1], TIME_STEP)
    spectra = np.fft.rfft(records) * TIME_STEP
    for low, high in ((0.5, 1), (2, 4), (10, 15)):
        band = (frequencies > low) & (frequencies < high)
        expected = model.fourier_amplitudes(5, 75, frequencies[band])
        assert np.mean(np.abs(spectra[:, band] / expected) ** 2) == pytest.approx(1, rel=0.08)
        energy = np.cumsum((np.fft.irfft(spectra * band) ** 2).mean(axis=0))
        start, end = np.searchsorted(energy / energy[-1], [0.05, 0.95]) * TIME_STEP
        assert end - start == pytest.approx(model.durations(5, 75, np.sqrt([low * high]))[0], rel=0.12)


def test_a_seed_fixes_each_record_whatever_the_count():
    three, one, other = (
        accelerograms(bay2005(), 4, 20, count=n, seed=s) for n, s in ((3, 7), (1, 7), (1, 8))
    )
    assert np.array_equal(three[0], one[0])
    assert abs(np.corrcoef(one[0], other[0])[0, 1]) < 0.3


def test_record_spectra_equal_an_oscillator_solved_in_time():
    [record] = accelerograms(bay2005(), 5, 10)
    omega = 2 * np.pi / 0.5
    response = signal.lsim(
        ([omega**2], [1, 0.1 * omega, omega**2]), record, np.arange(len(record)) * TIME_STEP
    )[1]
    assert record_spectra(record[None], [0.5])[0] == pytest.approx(np.abs(response).max(), rel=0.005)


def test_a_record_that_would_fill_the_memory_is_refused():
    model = bay2005().model_copy(update={"source": Source(stress=0.01, stress_exponent=-1)})
    with pytest.raises(InputError, match="Check the model's stress"):
        accelerograms(model, 8.5, 20)

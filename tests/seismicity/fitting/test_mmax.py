import numpy as np
import pytest
from scipy import stats

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.seismicity.fitting.mmax import MmaxPrior, epri_mmax
from tests.support.synthetic_catalogues import PYRENEES, draw, fit, write_catalogue

THIRDS = np.array([1, 3, 5]) / 6
BY_EPRI = PYRENEES.replace("values = [6.5, 7.0, 7.5]", "{}") + "[smoothed]\n"


def mmax_of(model):
    return model.provenance["findings"]["mmax"]


def test_without_a_count_it_is_the_cut_prior():
    prior = stats.truncnorm((5.5 - 6.4) / 0.84, (7.5 - 6.4) / 0.84, 6.4, 0.84)
    assert epri_mmax(5.5, 0, 0.9, MmaxPrior()) == pytest.approx(prior.ppf(THIRDS), abs=0.002)


def test_it_matches_simulated_regions_with_the_same_largest_event():
    rng = np.random.default_rng(0)
    mmax = rng.normal(6.4, 0.84, 2_000_000)
    mmax = mmax[(mmax > 4.6) & (mmax < 7.5)]
    largest = 4.5 - np.log10(1 - rng.random(len(mmax)) ** (1 / 40) * (1 - 10 ** (4.5 - mmax)))
    alike = mmax[np.abs(largest - 6.0) < 0.01]
    assert epri_mmax(6.0, 40, 1.0, MmaxPrior()) == pytest.approx(np.quantile(alike, THIRDS), abs=0.02)


def test_perturbation_follows_the_seed_and_keeps_the_largest_event(model_folder):
    at_the_edge = np.array([[2000.0, 1.999, 42.5, 10, 6.8]]).T
    write_catalogue(model_folder / "events.csv", draw(1, 0.2, above=2.8), at_the_edge)
    text = BY_EPRI.format("").replace("[catalogues.main]", "[catalogues.main]\nmagnitude_error = 0.6")
    first, again, other = (mmax_of(fit(model_folder, f"seed = {seed}\n{text}"))["all"] for seed in (1, 1, 2))
    assert first == again != other
    assert min(first) > 6.8


@pytest.mark.parametrize(("year", "counts"), [(1400, True), (2000, False)])
def test_a_known_earthquake_counts_only_before_the_catalogue(model_folder, year, counts):
    assert (min(mmax_of(fit(model_folder, BY_EPRI.format(f"known = [{year}, 6.9]")))["all"]) > 6.9) == counts


def test_an_earthquake_above_mmax_is_not_passed_over(model_folder):
    write_catalogue(
        model_folder / "events.csv", draw(1, 0.2, above=2.8), np.array([[2000.0, 1, 42.5, 10, 7.6]]).T
    )
    with pytest.raises(InputError, match=r"Mw 7\.6, but Mmax is cut at 7\.5"):
        fit(model_folder, BY_EPRI.format(""))
    with pytest.warns(InputWarning, match="above its Mmax"):
        fit(model_folder, PYRENEES + "[smoothed]")

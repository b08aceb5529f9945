import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.catalogue.declustering import decluster, find_mainshocks, gruenthal_windows
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.geo.distance import distance_km
from tests.support.hmtk import comparable, hmtk_mainshocks


def test_the_windows_are_hmtks():
    from openquake.hmtk.seismicity.declusterer.distance_time_windows import DAYS, GruenthalWindow

    magnitude = np.linspace(0, 8, 81)
    radius, years = GruenthalWindow().calc(magnitude)
    np.testing.assert_allclose(gruenthal_windows(magnitude), [radius, years * DAYS])


def test_a_sequence():
    # Mw 5 reaches 57 km and 219 days.
    events = Catalogue.from_arrays(
        time=["2000-06-01", "2000-05-01", "2000-12-01", "2001-02-01", "2000-06-02", "2005-01-01"],
        lon=7,
        lat=[46, 46, 46.5, 46, 46.52, 46],
        magnitude=[5, 2, 3, 2, 2, -1],
    )
    assert find_mainshocks(events).tolist() == [0, 0, 0, 3, 4, 5]
    assert find_mainshocks(events, foreshock_fraction=0).tolist() == [0, 1, 0, 3, 4, 5]
    assert len(decluster(events.select([]))) == 0


@given(st.integers(0, 10**6), st.sampled_from([8, 180]))
def test_mainshocks_own_their_events_and_not_each_other(seed, meridian):
    rng = np.random.default_rng(seed)
    time, lon, lat = rng.uniform([2000, meridian - 1, 46], [2001, meridian + 1, 47], (80, 3)).T
    events = Catalogue.from_arrays(
        time=time, lon=(lon + 180) % 360 - 180, lat=lat, magnitude=rng.exponential(1, 80).round(1)
    )
    radius, duration = gruenthal_windows(events.magnitude[:, None])
    holds = distance_km(lon[:, None], lat[:, None], lon, lat) <= radius
    holds &= abs(events.days[:, None] - events.days) <= duration
    owner = find_mainshocks(events)
    main = np.unique(owner)
    assert holds[owner, np.arange(80)].all()
    assert (events.magnitude[owner] >= events.magnitude).all()
    assert holds[np.ix_(main, main)].sum() == len(main)
    assert set(decluster(events.select(rng.permutation(80))).time) == set(events.time[main])


@pytest.mark.slow
def test_agreement_with_hmtk_on_the_sed_catalogue(sed):
    events = comparable(sed)
    ours = find_mainshocks(events) == np.arange(len(events))
    assert np.mean(ours == hmtk_mainshocks(events)) > 0.998
    assert len(decluster(sed)) == pytest.approx(hmtk_mainshocks(sed).sum(), rel=0.02)

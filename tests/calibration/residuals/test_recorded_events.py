import numpy as np
import pandas as pd
import pytest

from swiss_gsims import InputError, InputWarning, analyse_residuals, compute_scenario, predict, swiss_tree
from swiss_gsims.calibration.residuals.exports import write_recordings, write_residuals
from swiss_gsims.calibration.residuals.recordings import read_event_recordings, read_recordings
from swiss_gsims.geo.distance import distance_km
from swiss_gsims.geo.sites import Sites
from tests.support.shakemap_files import ESM, channel, event_xml, station, station_list, write_folder

pytestmark = pytest.mark.filterwarnings("ignore::swiss_gsims.InputWarning")

RANDOM = np.random.default_rng(4)
STATIONS = Sites(RANDOM.uniform(7, 9, 12), RANDOM.uniform(46, 47, 12))
TERMS = np.linspace(-1, 1, 12)
EVENTS = [(7.2 + n / 4, 46.3, 3 + 2 * n, 3.5 + n / 10) for n in range(6)]


def tree_median(depth, mw, rrup):
    """ln PGA of the tree's stochastic branches for an Alpine earthquake."""
    region = "Alpine Shallow Crust" if depth < 9 else "Alpine Deep Crust"
    branches = swiss_tree(sigma="average", family="stochastic")[region]
    return sum(b.weight * predict(b.instantiate(), "PGA", mag=mw, rrup=rrup).ln_mean[0] for b in branches)


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    """Folders whose magnitudes are 0.5 too high, and a catalogue with the true ones of all but the last."""
    root, rows = tmp_path_factory.mktemp("tree"), ["time,lon,lat,depth,mw"]
    for n, (lon, lat, depth, mw) in enumerate(EVENTS):
        rrup = np.hypot(distance_km(lon, lat, STATIONS.lon, STATIONS.lat), depth)
        peaks = 100 * np.exp(tree_median(depth, mw, rrup) + 0.3 + TERMS + RANDOM.normal(0, 0.02, 12))
        places = zip(peaks, STATIONS.lon, STATIONS.lat, strict=True)
        entries = (station(f"S{k:02}", channel("HNE", x), lon=a, lat=b) for k, (x, a, b) in enumerate(places))
        time = f"201{n}-01-02T03:04:05Z"
        event = event_xml(id=f"e{n}", lon=lon, lat=lat, depth=10, mag=mw + 0.5, time=time)
        write_folder(
            root / f"201{n}" / "e" / "current", {"event.xml": event, "a_dat.xml": station_list(*entries)}
        )
        rows.append(f"{time},{lon},{lat},{depth},{mw}")
    return write_folder(root, {"catalogue.csv": "\n".join(rows[:-1])})


@pytest.mark.slow
def test_a_tree_of_folders_gives_the_known_bias_and_station_terms_for_a_scenario(tree, tmp_path):
    analysis = analyse_residuals(tree, catalogue=tree / "catalogue.csv", only_mw=True)
    ef13 = analysis.to_frame().iloc[0]
    assert (ef13.gsim, ef13.recordings, ef13.bias) == ("EF13", 60, pytest.approx(0.3, abs=0.01))
    weights = {"EF13": 0.6, "AB10": 0.04, "CF08": 0.12, "CY08": 0.12, "Zhao06": 0.12}
    assert {rank.name: rank.tree_weight for rank in analysis.ranking} == pytest.approx(weights)

    write_residuals(
        analysis.models[0], read_event_recordings(tree, tree / "catalogue.csv", only_mw=True), tmp_path
    )
    with_terms, without = (
        compute_scenario("zug-2012", sites=STATIONS, amplification="none", station_terms=terms).shaking
        for terms in (tmp_path / "station_terms.csv", None)
    )
    np.testing.assert_allclose(np.log(with_terms.median("PGA") / without.median("PGA")), TERMS, atol=0.04)
    assert (with_terms.sigma("PGA") < without.sigma("PGA")).all()


def test_an_amplification_map_is_taken_off_and_distant_rows_are_left_out(tree, table):
    soil = table("lon,lat,site_term\n" + "".join(f"{x},{y},1\n" for x in (7, 9) for y in (46, 47)))
    one = tree / "2010/e/current/a_dat.xml"
    plain, on_rock = (
        analyse_residuals(one, "SwissEF13", max_distance=80, amplification=x) for x in (None, soil)
    )
    assert plain.ranking[0].bias - on_rock.ranking[0].bias == pytest.approx(np.log(10) / 2.58)
    rrup = np.hypot(distance_km(7.2, 46.3, STATIONS.lon, STATIONS.lat), 10)
    np.testing.assert_allclose(plain.models[0].distances, rrup[rrup < 80], rtol=1e-5)


def test_an_earthquake_that_the_catalogue_lacks_keeps_its_magnitude_with_a_warning(tree):
    with pytest.warns(InputWarning, match="1 of 6 magnitudes are not stated as Mw"):
        recordings = read_event_recordings(tree, tree / "catalogue.csv")
    assert pd.unique(recordings.parameters(["mag"])["mag"]) == pytest.approx([3.5, 3.6, 3.7, 3.8, 3.9, 4.5])
    with pytest.raises(InputError, match="no magnitude is known to be Mw"):
        read_event_recordings(tree, only_mw=True)


def test_an_esm_flatfile_becomes_a_table_that_reads_back(table, tmp_path):
    write_recordings(read_event_recordings(table(ESM)).table, tmp_path / "recordings.csv")
    recordings = read_recordings(tmp_path / "recordings.csv")
    found = recordings.parameters(["rrup", "rake", "vs30"])
    assert found["rrup"][:2] == pytest.approx([np.hypot(distance_km(9.2, 46.8, 9.45, 47.05), 7), 21])
    assert (found["rake"].tolist(), found["vs30"].tolist()) == ([-90, -90, 0], [500, 900, 500])
    assert recordings.motions[0] * 980.665 == pytest.approx([12, 3, 0.1])


def test_the_tree_needs_epicentres(table):
    with pytest.raises(InputError, match="needs the event_lon"):
        analyse_residuals(table("event,station,mag,repi,depth,PGA\n1,A,4,20,8,0.004\n"))

"""Whole models from synthetic catalogues, whose true rates must come back."""

import hashlib
import json
import re

import numpy as np
import pytest

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.seismicity.models import load_model
from swiss_gsims.seismicity.queries import rate_above
from swiss_gsims.seismicity.storage import check_rate_model
from tests.support.synthetic_catalogues import PYRENEES, draw, fit, write_catalogue, write_zones

ZONES = PYRENEES + '[zones]\nfile = "zones.geojson"\n'
SMOOTHED = PYRENEES + "[smoothed]\n"
WEST, EAST = (0, 42, 1, 43), (1, 42, 2, 43)


def halves(model):
    rate = rate_above(model, 4.0)
    return rate[model.lon < 1].sum(), rate[model.lon > 1].sum()


def with_catalogue(text, keys):
    return text.replace('file = "events.csv"', f'file = "events.csv"\n{keys}')


@pytest.mark.parametrize("text", [ZONES, SMOOTHED, ZONES + "[smoothed]"], ids=["zones", "smoothed", "both"])
def test_rates_and_b_come_back_though_the_catalogue_is_shorter_than_its_table(model_folder, text):
    write_catalogue(
        model_folder / "events.csv", draw(1, 2, box=WEST, above=2.9), draw(2, 1, box=EAST, above=2.9)
    )
    model = fit(model_folder, text)
    check_rate_model(model)
    assert halves(model) == pytest.approx((2, 1), rel=0.15)
    assert all(abs(zone.b - 1) < 3 * zone.sigma_b for zone in model.fits)
    assert (model.magnitudes[0], model.magnitudes[-1]) == (4.05, 7.45)


@pytest.mark.parametrize("text", [ZONES, SMOOTHED], ids=["zones", "smoothed"])
def test_a_zone_beyond_the_modern_catalogue_is_not_taken_for_quiet(model_folder, text):
    events = draw(3, 4, years=(1900, 2020), above=2.9)
    year, lon, _, _, magnitude = events
    write_catalogue(model_folder / "events.csv", events[:, (year > 1980) & (lon < 0.7)])
    rounded = np.vstack([events[:4], np.round(magnitude / 0.2) * 0.2])
    write_catalogue(model_folder / "old.csv", rounded[:, magnitude > 3.9])
    model = fit(model_folder, text + '[catalogues.old]\nfile = "old.csv"')
    assert halves(model) == pytest.approx((2, 2), rel=0.15)


def test_completeness_by_zone(model_folder):
    write_catalogue(
        model_folder / "events.csv", draw(1, 2, box=WEST, above=2.9), draw(2, 2, box=EAST, above=3.7)
    )
    model = fit(model_folder, ZONES + '[local_completeness.poor]\nzones = ["east"]\nsteps = [[1900, 3.8]]')
    assert halves(model) == pytest.approx((2, 2), rel=0.15)


def test_a_zone_without_events_has_a_small_rate(model_folder):
    write_catalogue(model_folder / "events.csv", draw(1, 0.2, box=WEST))
    model = fit(model_folder, with_catalogue(ZONES, "coverage = [{ area = [0, 42, 2, 43] }]"))
    assert 0 < halves(model)[1] < 0.002


def test_a_shift_of_magnitudes_and_an_override_scale_the_rates(model_folder):
    plain = halves(fit(model_folder, ZONES))
    assert halves(fit(model_folder, ZONES + "[overrides.x]\nzones = ['east']\nfactor = 2")) == pytest.approx(
        (plain[0], 2 * plain[1])
    )
    shifted = fit(model_folder, with_catalogue(ZONES, "magnitude_shift = 0.2").replace("3.0]]", "3.2]]"))
    assert sum(halves(shifted)) / sum(plain) == pytest.approx(10**0.2, rel=0.08)


def test_last_year_hides_what_came_later(model_folder):
    early, late = draw(1, 1, years=(1950, 2000), above=2.9), draw(2, 9, years=(2000, 2020), above=2.9)
    write_catalogue(model_folder / "events.csv", early, late)
    assert sum(halves(fit(model_folder, "last_year = 1999\n" + SMOOTHED))) == pytest.approx(1, rel=0.2)


def test_years_after_the_period_of_rates_shape_only_the_map(model_folder):
    early = draw(1, 1, years=(1950, 2000), above=2.9)
    late, later = (
        draw(2, 5, years=(y, y + 10), box=box, above=2.9) for y, box in ((2000, WEST), (2010, EAST))
    )
    write_catalogue(model_folder / "events.csv", early, late, later)
    period = "period = { rates_to = 1999, map_to = 2009 }\n"
    assert halves(fit(model_folder, period + ZONES)) == pytest.approx((0.5, 0.5), rel=0.2)
    assert halves(fit(model_folder, period + SMOOTHED)) == pytest.approx((0.75, 0.25), rel=0.2)


def test_a_catalogue_counts_only_within_its_place(model_folder):
    write_catalogue(model_folder / "events.csv", draw(1, 1, above=2.9))
    with pytest.warns(InputWarning, match="covers 50%"):
        model = fit(model_folder, with_catalogue(ZONES, "within.zones = ['west']"))
    assert halves(model) == pytest.approx((0.5, 0), rel=0.15)


@pytest.mark.filterwarnings("ignore:overrides.x is scaled")
class TestReturnPeriod:
    def text(self, years, keys=""):
        wanted = f"return_period = {{ magnitude = 5.0, years = {years} }}"
        return f"{ZONES}[overrides.x]\nzones = ['east']\n{wanted}\n{keys}"

    def years(self, model):
        return 1 / rate_above(model, 5.0)[model.lon > 1].sum()

    @pytest.mark.slow
    def test_it_scales_to_the_nearer_end_and_before_the_factor(self, model_folder):
        plain = self.years(fit(model_folder, ZONES))
        assert 60 < plain < 150
        for years, keys, expected in (
            ([20, 60], "", 60),
            ([150, 900], "factor = 2", 75),
            ([1, 900], "", plain),
        ):
            assert self.years(fit(model_folder, self.text(years, keys))) == pytest.approx(expected, rel=1e-3)

    def test_it_does_not_make_up_for_a_wrong_model(self, model_folder):
        with pytest.warns(InputWarning, match="scaled by 3 and still misses"):
            fit(model_folder, self.text([1, 2]))
        with pytest.warns(InputWarning, match="to meet its return period"):
            fit(model_folder, self.text([20, 45]))

    def test_a_zone_that_the_grid_cuts_is_left_alone(self, model_folder):
        cut = fit(model_folder, self.text([20, 60]).replace("[0, 42, 2, 43]", "[0, 42, 1.5, 43]"))
        assert self.years(cut) > 120


def test_stated_years_are_cut_to_the_catalogue(model_folder):
    with pytest.warns(InputWarning, match="only those years count"):
        cut = fit(model_folder, with_catalogue(SMOOTHED, "years = [1900, 2050]"))
    assert halves(cut) == pytest.approx(halves(fit(model_folder, SMOOTHED)), rel=0.06)


def test_aftershocks_do_not_count(model_folder):
    main = np.hstack([draw(1, 0.1, above=2.9), np.array([[2000.0, 1, 42.5, 10, 6]]).T])
    after = draw(2, 300, years=(2000, 2000.1), box=(0.95, 42.45, 1.05, 42.55), above=3.0, mmax=5)
    text = SMOOTHED.replace("decluster = false", "")
    write_catalogue(model_folder / "events.csv", main)
    alone = halves(fit(model_folder, text))
    write_catalogue(model_folder / "events.csv", main, after)
    assert halves(fit(model_folder, text)) == pytest.approx(alone, rel=0.01)


def test_depths_come_from_the_catalogue_and_the_moho(model_folder):
    (model_folder / "moho.dat").write_text("0 42 20\n1 42 40\n0 43 20\n1 43 40\n", "utf-8")
    write_catalogue(model_folder / "events.csv", draw(1, 1))
    text = SMOOTHED.replace("shares = [0.6, 0.4]", 'deep = "Stable"') + '[depth]\nmoho = "moho.dat"'
    model = fit(model_folder, text)
    shallow, deep = model.domains[0].layers
    assert (shallow.tectonic_region, deep.tectonic_region) == ("Pyrenees Shallow Crust", "Stable")
    assert shallow.share == pytest.approx(9 / 20, abs=0.03)
    assert model.lower_depth == pytest.approx(np.minimum(20 + 20 * model.lon, 40))


def test_a_moho_surface_gives_its_series_and_holds_beyond_its_box(model_folder):
    surface = "version = 1\nbox = [0, 42, 1, 43]\nlimits_km = [22, 60]\ncoefficients = [[30], [10]]"
    (model_folder / "moho.toml").write_text(surface, "utf-8")
    model = fit(model_folder, SMOOTHED + '[depth]\nmoho = "moho.toml"')
    assert model.lower_depth == pytest.approx(np.clip(20 + 20 * model.lon, 22, 40))


def test_provenance_has_checksums_and_no_folder(model_folder):
    provenance = fit(model_folder, "seed = 7\n" + ZONES).provenance
    names = "model.toml", "zones.geojson", "events.csv"
    digests = [hashlib.sha256((model_folder / name).read_bytes()).hexdigest() for name in names]
    assert provenance["inputs"] == [{"file": n, "sha256": d} for n, d in zip(names, digests, strict=True)]
    assert provenance["seed"] == 7
    assert model_folder.parent.name not in json.dumps(provenance)


def test_overlapping_and_tiny_zones_are_named(model_folder):
    write_zones(model_folder / "zones.geojson", a=(0, 42, 1.5, 43), b=EAST, c=(0.01, 42.01, 0.02, 42.02))
    with pytest.warns(InputWarning) as notes:
        fit(model_folder, ZONES)
    assert [str(note.message)[:22] for note in notes] == ["Zone b overlaps zone a", "Zone c holds no cell's"]


@pytest.mark.filterwarnings("ignore:.*too few to know the large")
class TestBareCatalogue:
    def rate(self, path):
        return rate_above(load_model(path), 4.0).sum()

    def events(self, rate, **options):
        return draw(1, rate, box=(6.9, 45.6, 10, 48), **options)

    @pytest.mark.filterwarnings("ignore:The input covers")
    @pytest.mark.parametrize(("above", "complete"), [(2.5, 3.0), (3.72, 3.8)])
    def test_completeness_is_cut_to_its_years_and_magnitudes(self, tmp_path, above, complete):
        model = load_model(
            write_catalogue(tmp_path / "c.csv", self.events(2, years=(1990, 2020), above=above))
        )
        ((start, end, magnitude, _),) = model.fits[0].periods
        assert (start, end, magnitude) == (pytest.approx(1990, abs=1), pytest.approx(2020, abs=1), complete)

    @pytest.mark.filterwarnings("ignore:The input covers")
    def test_a_gap_between_joined_catalogues_is_not_taken_for_quiet(self, tmp_path):
        old, new = self.events(2, years=(1800, 1900), above=4), self.events(2, years=(1990, 2020), above=2.9)
        with pytest.warns(InputWarning, match=r"no event from 1(899|900) to 1990"):
            assert self.rate(write_catalogue(tmp_path / "c.csv", old, new)) == pytest.approx(2, rel=0.2)

    def test_it_has_the_swiss_setting_and_says_where_it_ends(self, tmp_path):
        with pytest.warns(InputWarning, match=r"has sources: 6\.9 to 10\.0°E"):
            model = load_model(write_catalogue(tmp_path / "c.csv", self.events(0.2, mmax=5)))
        assert [domain.name for domain in model.domains] == ["Foreland", "Alpine"]
        assert min(model.provenance["findings"]["mmax"]["RhineGraben"]) > 6.6
        low, _, middle, _, high = model.rates.sum(axis=(1, 2))
        assert 0.5 < low / middle < 1 < high / middle < 1.5

    @pytest.mark.slow
    def test_a_short_one_says_what_it_misses_and_a_long_one_does_not(self, tmp_path):
        short = write_catalogue(tmp_path / "c.csv", self.events(0.3, years=(1990, 2020)))
        with pytest.warns(InputWarning) as notes:
            load_model(short)
        finding = (
            r"covers 30 years, too few.*Sion it gives \d+ % of the refit's.*give refit\+.*c\.csv as MODEL"
        )
        assert re.search(finding, str(notes[-1].message))
        with pytest.warns(InputWarning) as notes:
            load_model(write_catalogue(tmp_path / "c.csv", self.events(0.5, years=(1200, 2020), above=4)))
        assert not any("too few to know" in str(note.message) for note in notes)

    def test_one_from_elsewhere_is_refused_with_the_mend(self, model_folder):
        with pytest.raises(InputError, match=r"spans 0\.0 to 2\.0°E.*a model file with grid.area"):
            load_model(model_folder / "events.csv")

    @pytest.mark.filterwarnings("ignore:The input covers")
    def test_a_map_of_few_events_is_said_to_be_thin(self, tmp_path):
        with pytest.warns(InputWarning, match=r"Only 2\d main shocks shape the smoothed map"):
            load_model(
                write_catalogue(tmp_path / "c.csv", self.events(1, years=(1980, 2020), above=3.2)[:, :30])
            )

    def test_too_few_events_are_refused(self, tmp_path):
        with pytest.raises(InputError, match=r"c\.csv: only \d main shocks.*\(Mw 3\.\d at best\)"):
            load_model(
                write_catalogue(tmp_path / "c.csv", self.events(1, years=(2010, 2020), above=3)[:, :4])
            )

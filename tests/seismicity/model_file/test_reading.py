import re
from math import inf
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.errors import InputError
from swiss_gsims.seismicity.model_file import schema as spec
from swiss_gsims.seismicity.model_file.reading import read_model_file
from swiss_gsims.seismicity.models import load_model
from swiss_gsims.seismicity.storage import check_rate_model
from tests.support.synthetic_catalogues import PYRENEES, fit, write_model

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = sorted((ROOT / "job_configs" / "models").glob("*.toml"))
REFIT = 'version = 1\nbase = "refit"\n'
SMOOTHED = PYRENEES + "[smoothed]\n"


def read(model_folder, text):
    return read_model_file(write_model(model_folder, text))[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ('base = "refit"', "version = 1"),
        ("version = 2", "Upgrade swiss-gsims"),
        ("version = 1\nseed = 1,5", "line 2"),
        (REFIT + '[catalogues.x]\nfile = "C:\\data\\x.csv"', "Write paths with /"),
        ("version =\xa01", "no-break space"),
        ("version = 1\nbase = “refit”", "straight quotes"),
        ('version = 1\nbase = "official"', "key base: is 'official'"),
        (REFIT + "period.map_to = 2000", "map_to must not come before rates_to"),
        ("period = { rates_to = 1900, map_to = 2000 }\n" + SMOOTHED, "no catalogue begins by then"),
        ('version = 1\nbase = "model.toml"', "in a circle"),
        (
            REFIT + "[smoothed]\npilot_kn = 3",
            "key smoothed.pilot_kn: is not a known key. Did you mean pilot_km?",
        ),
        (REFIT + "[smoothed]\nseed = 3", "key smoothed.seed: does not belong here"),
        (REFIT + "[smoothed]\npilot_km = nan", "key smoothed.pilot_km: is nan"),
        (REFIT + '[smoothed]\npilot_km = "10"', "must be a number"),
        (REFIT + "[smoothed]\nweight = -1", "key smoothed.weight: is -1"),
        (REFIT + "[smoothed]\narea = [10, 45, 6, 48]", "[west, south, east, north]"),
        (REFIT + "[smoothed]\narea = [6, 45, 10]", "key smoothed.area: must be"),
        (REFIT + "completeness = [[3.0, 1977]]", "key completeness, item 1, item 1: is 3.0"),
        (REFIT + "completeness = [[1977, 3], [1977, 4]]", "two steps start at the same value"),
        (REFIT + "[catalogues.x]\nyears = [2000, 2010]", "key catalogues.x.file: is missing"),
        (REFIT + "[catalogues.x]\nfile = 3", "key catalogues.x.file: must be"),
        (REFIT + '[catalogues.x]\nfile = "reference:../x"', "key catalogues.x.file: must be"),
        (REFIT + "[depth.regions.Alpine]\nshares = [0.5, 0.4]", "sum to 0.9"),
        (REFIT + "[overrides.Basel]\nswap = [50, 95]", "two of the percentiles"),
        (REFIT + "zones.weight = 0\nsmoothed = false\ninherited = false", "no component has a weight"),
        (REFIT + "[faulting.x]", "either planes or mechanisms"),
        ('version = 1\nbase = "swiss"', "no catalogue to fit"),
        (SMOOTHED + "zones = [15]", "key smoothed.zones: there is no zone '15'"),
        (SMOOTHED.replace("events.csv", "absent.csv"), "absent.csv: cannot be read"),
        (SMOOTHED.replace("[0, 42, 2, 43]", "[-170, -80, 170, 80]"), "the limit is 250,000"),
        (SMOOTHED.replace("[0, 42, 2, 43]", "[42, 0, 43, 2]"), "no earthquake lies in the model's area"),
        (SMOOTHED.replace("[0, 42, 2, 43]", "[[0, 42], [2, 43], [2, 42], [0, 43]]"), "crosses itself"),
        (SMOOTHED.replace("shares =", "area = [0, 42, 1, 43]\nshares ="), "100 cells lie in no region"),
        (SMOOTHED.replace("1900", "2030"), "only 0 main shocks"),
        ("last_year = 1900\n" + SMOOTHED, "no catalogue has an earthquake in the years given"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_wrong_file_gets_its_name_the_key_and_the_cause(model_folder, text, message):
    with pytest.raises(InputError) as refusal:
        fit(model_folder, text)
    assert message in str(refusal.value)
    assert "model.toml" in str(refusal.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_it_reads_as_windows_saves_it(model_folder, encoding):
    text = 'name = "Pyrénées"\n' + SMOOTHED
    (model_folder / "saved.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_model_file(model_folder / "saved.toml")[0] == read(model_folder, text)


def test_a_file_changes_only_what_it_names(model_folder):
    model = read(
        model_folder, REFIT + 'catalogues.epica = false\ncatalogues.new.file = "a/b.csv"\nzones.weight = 1'
    )
    assert list(model.catalogues) == ["europe", "ecos09_early", "sed", "new"]
    assert model.catalogues["new"].file == model_folder / "a" / "b.csv"
    assert model.weights == {
        "zones": ((0, 1),),
        "smoothed": ((0, 0.3),),
        "inherited.SHARE_areas": ((0, 0.1),),
    }
    assert model.zones.file.exists()


def test_paths_belong_to_the_file_that_names_them(model_folder):
    write_model(model_folder, SMOOTHED, "base.toml")
    model = read(model_folder.parent, f'version = 1\nbase = "{model_folder.name}/base.toml"')
    assert model.catalogues["main"].file == model_folder / "events.csv"


def test_a_new_completeness_replaces_the_variants_of_the_old(model_folder):
    model = read(model_folder, REFIT + "completeness = [[1990, 4.0]]")
    assert (model.local_completeness, model.smoothed.completeness, model.smoothed.map_completeness) == (
        {},
        None,
        None,
    )


@pytest.mark.parametrize(
    ("text", "rates_to", "end"),
    [
        ("", 2008, 2014),
        ("catalogues.epica.magnitude_shift = 0.1", 2008, 2014),
        ("completeness = [[1977, 3.0], [2002, 2.8]]", 2008, 2014),
        ('catalogues.newer.file = "x.xml"', None, inf),
        ("catalogues.sed.years = [1975, 2020]", None, inf),
        ("last_year = 2018", None, 2019),
        ("last_year = 1990", None, 1991),
        ("smoothed.completeness = [[2009, 2.5]]", None, inf),
        ("local_completeness.Italy.steps = [[1900, 5], [2010, 3]]", None, inf),
        ('catalogues.newer.file = "x.xml"\nperiod.map_to = 2030', 2008, 2031),
    ],
)
def test_the_refits_period_gives_way_to_a_file_that_chooses_its_years(model_folder, text, rates_to, end):
    model = read(model_folder, REFIT + text)
    assert (model.period and model.period.rates_to, model.end) == (rates_to, end)


SECTIONS = [
    value for value in vars(spec).values() if isinstance(value, type) and issubclass(value, spec.Section)
]
KEYS = sorted({key for section in SECTIONS for key in section.model_fields})
VALUES = [
    "0",
    "-1",
    "1e400",
    "true",
    "false",
    '""',
    '"x"',
    "[]",
    "[1]",
    "[[]]",
    "[[1, 2]]",
    "{}",
    "2020-01-01",
]


@given(st.lists(st.sampled_from(KEYS), min_size=1, max_size=2), st.sampled_from(VALUES))
def test_no_value_of_any_key_gives_a_traceback(model_folder, keys, value):
    try:
        assert read(model_folder, f"{REFIT}{'.'.join(keys)} = {value}").weights
    except InputError as refusal:
        assert "model.toml" in str(refusal)  # noqa: PT017 (either outcome is right)


def test_the_manual_has_every_key():
    words = set(re.findall(r"\w+", (ROOT / "docs" / "model-file.md").read_text("utf-8")))
    assert set(KEYS) <= words


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_are_valid(path):
    assert read_model_file(path)[0].weights


@pytest.mark.parametrize("path", EXAMPLES[-3:], ids=lambda path: path.stem)
@pytest.mark.slow
def test_the_fullest_examples_build(reference_data, path):
    check_rate_model(load_model(path))

import base64
import re
import zlib
from importlib.resources import files

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from swiss_gsims.api.report import write_report
from swiss_gsims.page import content
from swiss_gsims.page.content import LOWEST_EXPONENT, pack
from swiss_gsims.page.render import LANGUAGES, SCRIPTS, read_texts
from swiss_gsims.results.run import open_run
from tests.support.synthetic_catalogues import draw, write_catalogue
from tests.support.synthetic_runs import MARKUP, TWO_SITES, write_engine_exports, write_run

pytestmark = pytest.mark.usefixtures("no_reference_data")


@pytest.mark.parametrize("language", LANGUAGES)
def test_languages_have_the_same_keys_and_placeholders(language):
    def outline(texts):
        return {key: sorted(re.findall(r"\{\w+\}", text)) for key, text in texts.items()}

    assert outline(read_texts(language)) == outline(read_texts("en"))


def test_scripts_are_all_used_and_name_only_texts_that_exist():
    scripts = {
        path.name: path.read_text(encoding="utf-8")
        for path in (files(content.__package__) / "scripts").iterdir()
    }
    assert set(scripts) == {f"{name}.js" for name in SCRIPTS}
    source = "".join(scripts.values())
    assert set(re.findall(r'say\("([\w.]+)"', source)) <= set(read_texts("en"))
    assert not re.search(r"innerHTML|insertAdjacentHTML|\beval\(", source)


@given(st.lists(st.floats(1e-19, 1e6) | st.sampled_from([0.0, np.nan]), min_size=1, max_size=30))
def test_packing_keeps_three_digits(values):
    planes = np.frombuffer(zlib.decompress(base64.b64decode(pack(np.array(values))["bytes"])), np.uint8)
    low, high = planes.reshape(2, -1).astype(int)
    folded = low + 256 * high
    codes = np.cumsum(np.where(folded % 2, -(folded + 1) // 2, folded // 2)) % 65536
    decoded = (100 + (codes - 2) % 900) * 10.0 ** ((codes - 2) // 900 + LOWEST_EXPONENT - 2)
    np.testing.assert_allclose(
        np.select([codes == 0, codes == 1], [0, np.nan], decoded), values, rtol=5.01e-3
    )


def test_the_page_states_its_basis_and_refers_to_nothing_outside(two_site_run, tmp_path):
    text = write_report(two_site_run, tmp_path).read_text(encoding="utf-8")
    page = html.fromstring(text)
    assert "not the official model" in page.text_content()
    assert {MARKUP, "catalogue.csv"} <= {node.text for node in page.iter("dd")}
    assert page.xpath("//@src | //@href") == ["data:,"]
    assert "://" not in text
    assert page.xpath("//meta[@http-equiv]/@content")[0].startswith("default-src 'none';")


@pytest.mark.slow
def test_untyped_magnitudes_are_named_in_the_summary_the_captions_and_the_page(swisshaz, tmp_path):
    path = write_catalogue(tmp_path / "events.csv", draw(1, 1.0, years=(1977, 2020), box=(7, 46, 8, 47)))
    path.write_text(path.read_text("utf-8").replace(",mag_type", "").replace(",Mw", ""), "utf-8")
    outcome = swisshaz("run", path, "--sites", "Sion", "--imts", "PGA", "-o", tmp_path / "run")
    for text in (outcome.err, outcome.out, open_run(tmp_path / "run").caption):
        assert re.search(r"Caution: [\d,]+ magnitudes had no type", text)
    assert (
        "without a type"
        in html.parse(tmp_path / "run" / "index.html").getroot().get_element_by_id("assumed-mw").text
    )


def test_a_very_large_run_loses_the_bands_of_its_curves_first(grid_run, monkeypatch):
    run = open_run(grid_run)
    monkeypatch.setattr(content, "MOST_CURVE_POINTS", run.results.curves["mean"].size)
    data = content.page_data(run, None)
    assert data["blocks"]["curves/PGA"]["shape"][0] == 1
    assert "missing.curve_bands" in data["missing"].values()


def test_report_reads_a_run_its_results_and_the_engines_exports(swisshaz, tmp_path):
    run, exports = write_run(tmp_path / "run", TWO_SITES), write_engine_exports(tmp_path / "oq", TWO_SITES)
    for folder, has_rates in ((run, True), (run / "results", True), (exports, False)):
        assert swisshaz("report", folder).code == 0
        page = html.fromstring((folder / "index.html").read_text(encoding="utf-8"))
        assert bool(page.xpath("//li[@data-text='missing.rate_model']")) != has_rates


@pytest.mark.parametrize(
    "record", ["{", "[1]", '{"model": 3, "ground_motion": {"a": 1}}', '{"model": {"inputs": 1}}']
)
def test_a_damaged_record_does_not_cost_the_page(swisshaz, tmp_path, record):
    run = write_run(tmp_path, TWO_SITES)
    (run / "results" / "provenance.json").write_text(record, encoding="utf-8")
    (run / "inputs" / "job.ini").write_text("no section", encoding="utf-8")
    outcome = swisshaz("report", run)
    assert outcome.code == 0
    assert "job.ini: is damaged" in outcome.err


def test_a_failed_report_keeps_the_earlier_page(swisshaz, tmp_path):
    run = write_run(tmp_path, TWO_SITES)
    (run / "index.html").write_text("earlier", encoding="utf-8")
    (run / "inputs" / "rate_model.npz").write_bytes(b"cut")
    outcome = swisshaz("report", run)
    assert (outcome.code, (run / "index.html").read_text(encoding="utf-8")) == (2, "earlier")
    assert "rate_model.npz" in outcome.err

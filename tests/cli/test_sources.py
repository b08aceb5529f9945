import json
import os
import sys

import pandas as pd
import pytest

from tests.support.synthetic_catalogues import PYRENEES, write_model, write_zones

MODEL = PYRENEES + '[zones]\nfile = "zones.geojson"\n[smoothed]\n'


@pytest.mark.slow
def test_it_writes_tables_figures_and_nrml_that_agree(swisshaz, model_folder):
    from openquake.hazardlib import nrml

    write_zones(model_folder / "zones.geojson", **{"=1+$x^/..": (0, 42, 1, 43), "east": (1, 42, 1.5, 43)})
    outcome = swisshaz(
        "sources", write_model(model_folder, MODEL), "--no-compact", "-o", model_folder / "out"
    )
    assert outcome.code == 0, outcome.err
    assert "200 cells" in outcome.out
    zones, cells = (pd.read_csv(model_folder / "out" / name) for name in ("zones.csv", "cells.csv"))
    assert list(zones.zone) == ["'=1+$x^/..", "east", "(no zone)", "(smoothed)"]
    groups = nrml.to_python(str(model_folder / "out" / "sources_p84.xml")).src_groups
    total = sum(
        rate for group in groups for source in group for _, rate in source.get_annual_occurrence_rates()
    )
    assert (zones.rate_p84.sum(), cells.rate_p84.sum()) == pytest.approx((total, total), rel=1e-4)
    figures = sorted(path.name for path in (model_folder / "out" / "figures").iterdir())
    assert figures == ["rate_map.png", "smoothed.png", "zone__1__x____.png", "zone_east.png"]
    assert json.loads((model_folder / "out" / "provenance.json").read_text("utf-8"))["seed"] == 2015


def test_its_rate_model_is_a_model_and_a_failure_changes_nothing(swisshaz, model_folder):
    first, second = model_folder / "first", model_folder / "second"
    assert swisshaz("sources", write_model(model_folder, MODEL), "--no-figures", "-o", first).code == 0
    assert swisshaz("sources", first / "rate_model.npz", "--no-figures", "-o", second).code == 0
    assert swisshaz("sources", write_model(model_folder, MODEL + "x = 1"), "-o", first).code == 2
    assert (first / "rate_model.npz").read_bytes() == (second / "rate_model.npz").read_bytes()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_in_another_encoding_still_reaches_the_provenance(swisshaz, model_folder):
    path = write_model(model_folder, MODEL, os.fsdecode(b"mod\xe8le.toml"))
    assert swisshaz("sources", path, "--no-figures", "-o", model_folder / "out").code == 0
    assert json.loads((model_folder / "out" / "provenance.json").read_text("utf-8"))["model"] == "mod\ufffdle"

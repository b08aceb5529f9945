import json
from dataclasses import replace

import numpy as np
import pytest

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.jobs.source_model import write_source_models
from swiss_gsims.seismicity.queries import mean_rates, rate_above
from swiss_gsims.seismicity.storage import save_rate_model
from tests.support.synthetic_catalogues import PYRENEES, fit

AREA = """<nrml xmlns="http://openquake.org/xmlns/nrml/0.5" xmlns:gml="http://www.opengis.net/gml">
<sourceModel name="m"><sourceGroup tectonicRegion="Crust"><areaSource id="a" name="a"><areaGeometry>
<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>-2 42 2 42 2 43 -2 43</gml:posList></gml:LinearRing>
</gml:exterior></gml:Polygon><upperSeismoDepth>0</upperSeismoDepth><lowerSeismoDepth>20</lowerSeismoDepth>
</areaGeometry><magScaleRel>WC1994</magScaleRel><ruptAspectRatio>1</ruptAspectRatio>
<truncGutenbergRichterMFD aValue="4" bValue="1" minMag="4.5" maxMag="6.5"/>
<nodalPlaneDist><nodalPlane dip="90" probability="1" rake="0" strike="0"/></nodalPlaneDist>
<hypoDepthDist><hypoDepth depth="10" probability="1"/></hypoDepthDist>
</areaSource></sourceGroup></sourceModel></nrml>"""


def inheriting(name, keys=""):
    return f'{PYRENEES}[inherited.other]\nfile = "{name}"\n{keys}\n'


def test_an_area_source_gives_its_part_on_the_grid_and_counts_from_its_own_magnitude(model_folder):
    (model_folder / "area.xml").write_text(AREA, "utf-16")
    with pytest.warns(InputWarning, match="No component has a weight at magnitude 4 "):
        alone = fit(model_folder, inheriting("area.xml"))
    assert rate_above(alone, 5.0).sum() == pytest.approx((10**-1 - 10**-2.5) / 2)
    smoothed = mean_rates(fit(model_folder, PYRENEES + "[smoothed]"))
    both = mean_rates(fit(model_folder, inheriting("area.xml", "weight = [[4, 9], [5, 3]]") + "[smoothed]"))
    assert both[:, :5] == pytest.approx(smoothed[:, :5])
    assert both[:, 5] == pytest.approx(0.9 * mean_rates(alone)[:, 5] + 0.1 * smoothed[:, 5])
    assert both[:, 10] == pytest.approx(0.75 * mean_rates(alone)[:, 10] + 0.25 * smoothed[:, 10])


def test_below_its_own_magnitude_a_source_is_not_taken_for_quiet_beside_a_lower_one(model_folder):
    source = AREA[AREA.index("<areaSource") : AREA.index("</sourceGroup>")]
    west = source.replace("-2 42 2 42 2 43 -2 43", "0 42 1 42 1 43 0 43").replace('"4.5"', '"4.0"')
    east = source.replace("-2 42 2 42 2 43 -2 43", "1 42 2 42 2 43 1 43").replace('"a"', '"b"')
    (model_folder / "area.xml").write_text(AREA.replace(source, west + east), "utf-8")
    smoothed, both = (fit(model_folder, text + "[smoothed]") for text in (PYRENEES, inheriting("area.xml")))
    in_east = both.lon > 1
    assert mean_rates(both)[in_east, :5] == pytest.approx(mean_rates(smoothed)[in_east, :5])
    assert mean_rates(both)[~in_east, 0].sum() == pytest.approx(
        (1 - 10**-0.1 + mean_rates(smoothed)[~in_east, 0].sum()) / 2
    )


@pytest.mark.parametrize("form", ["stored", "points", "multipoints"])
def test_our_own_output_comes_back(model_folder, form):
    model = fit(model_folder, PYRENEES + "[smoothed]")
    save_rate_model(model, model_folder / "stored.npz")
    mean = replace(model, rates=mean_rates(model)[None], branch_names=("mean",), branch_weights=(1.0,))
    write_source_models(mean, model_folder, compact=form == "multipoints")
    back = fit(model_folder, inheriting("stored.npz" if form == "stored" else "sources_mean.xml"))
    assert mean_rates(back) == pytest.approx(mean_rates(model), rel=1e-5)


@pytest.mark.parametrize("spacing", [0.05, 0.1, 0.25])
def test_a_rate_grid_of_any_spacing_keeps_its_total_and_needs_no_catalogue(model_folder, spacing):
    lon, lat = np.mgrid[spacing / 2 : 2 : spacing, 42 + spacing / 2 : 43 : spacing].reshape(2, -1)
    rows = [f"{x:.4f},{y:.4f},{3 / len(lon)}" for x, y in zip(lon, lat, strict=True)]
    (model_folder / "grid.csv").write_text("\n".join(["lon,lat,rate", *rows]), "utf-8")
    text = inheriting("grid.csv", "magnitude = 3.0\nb = 1.2").replace(
        '[catalogues.main]\nfile = "events.csv"', ""
    )
    rate = rate_above(fit(model_folder, text), 4.0)
    assert rate.sum() == pytest.approx(3 * 10**-1.2, rel=1e-3)
    assert rate == pytest.approx(rate.mean(), rel=1e-6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (AREA.replace("areaSource", "simpleFaultSource"), "line 2: a simpleFaultSource"),
        (AREA.replace('bValue="1"', 'bValue="x"'), "the engine cannot read it"),
        (AREA.replace("-2 42 2 42 2 43 -2 43", "8 42 9 42 9 43 8 43"), "no rates in the model's area"),
        ("<nrml/>", "not an NRML source model"),
    ],
    ids=["fault", "damaged", "elsewhere", "other"],
)
def test_what_cannot_be_inherited_is_refused(model_folder, text, message):
    (model_folder / "area.xml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=message):
        fit(model_folder, inheriting("area.xml"))


def write_areas(folder, **changes):
    properties = {"A": 4, "B": 1.0, "MAXMAG01": 6, "WMAXMAG01": 0.6, "MAXMAG02": 7, "WMAXMAG02": 0.2}
    geometry = {"type": "Polygon", "coordinates": [[[-2, 42], [2, 42], [2, 43], [-2, 43], [-2, 42]]]}
    feature = {"type": "Feature", "geometry": geometry, "properties": properties | changes}
    (folder / "areas.geojson").write_text(json.dumps({"features": [feature]}), "utf-8")


def test_areas_in_geojson_give_the_weighted_truncated_law(model_folder):
    write_areas(model_folder, MAXMAG03=None)
    model = fit(model_folder, inheriting("areas.geojson"))
    assert rate_above(model, 5.0).sum() == pytest.approx((0.1 - 0.75e-2 - 0.25e-3) / 2)
    assert rate_above(model, 6.5).sum() == pytest.approx(0.25 * (10**-2.5 - 1e-3) / 2)


@pytest.mark.parametrize(
    "changes", [{"A": None}, {"B": "1"}, {"MAXMAG02": 70}, {"WMAXMAG01": 0, "WMAXMAG02": 0}], ids=str
)
def test_an_area_with_wrong_attributes_is_named(model_folder, changes):
    write_areas(model_folder, **changes)
    with pytest.raises(InputError, match=r"areas\.geojson, feature 1: "):
        fit(model_folder, inheriting("areas.geojson"))

from dataclasses import fields, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swiss_gsims.errors import InputError
from swiss_gsims.seismicity import storage
from swiss_gsims.seismicity.storage import load_rate_model, save_rate_model
from tests.support.synthetic_catalogues import PYRENEES, draw, fit, write_catalogue


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    model_folder = tmp_path_factory.mktemp("storage")
    write_catalogue(model_folder / "events.csv", draw(1, 0.2))
    return fit(model_folder, PYRENEES.replace("0.1", "0.5") + "[smoothed]")


def test_a_model_comes_back_whole_and_in_the_same_bytes(model, tmp_path):
    save_rate_model(model, tmp_path / "a.npz")
    back = load_rate_model(tmp_path / "a.npz")
    assert back.rates == pytest.approx(model.rates, rel=1e-6)
    for name in {field.name for field in fields(model)} - {"rates"}:
        assert np.all(getattr(back, name) == getattr(model, name)), name
    save_rate_model(back, tmp_path / "b.npz")
    assert (tmp_path / "a.npz").read_bytes() == (tmp_path / "b.npz").read_bytes()


@given(st.floats(0, 0.999), st.booleans())
def test_a_damaged_file_is_refused_or_still_right(model, tmp_path, place, cut):
    path = tmp_path / "m.npz"
    save_rate_model(model, path)
    content = bytearray(path.read_bytes())
    at = int(place * len(content))
    content[at] ^= 0xFF
    path.write_bytes(content[:at] if cut else content)
    try:
        assert load_rate_model(path).rates == pytest.approx(model.rates, rel=1e-6)
    except InputError as refusal:
        assert "m.npz" in str(refusal)  # noqa: PT017 (either outcome is right)


def test_a_newer_version_is_refused(tmp_path):
    replace(storage.FORMAT, version=storage.FORMAT.version + 1).write(tmp_path / "m.npz", {}, {})
    with pytest.raises(InputError, match="Upgrade swiss-gsims"):
        load_rate_model(tmp_path / "m.npz")


def test_a_pickle_is_refused(tmp_path):
    np.savez(tmp_path / "m.npz", header=np.array([{}], object))
    with pytest.raises(InputError, match="not a whole rate model"):
        load_rate_model(tmp_path / "m.npz")


@pytest.mark.parametrize(
    ("name", "factor"), [("rates", -1), ("rates", np.nan), ("lat", 3), ("lower_depth", 0)]
)
def test_impossible_values_are_refused(model, tmp_path, name, factor):
    save_rate_model(replace(model, **{name: factor * getattr(model, name)}), tmp_path / "m.npz")
    with pytest.raises(InputError, match="out of range"):
        load_rate_model(tmp_path / "m.npz")

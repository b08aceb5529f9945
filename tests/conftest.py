import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from swiss_gsims.cli import run_command
from swiss_gsims.geo.sites import national_grid
from tests.support import synthetic_runs
from tests.support.synthetic_catalogues import draw, write_catalogue, write_zones

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference_data():
    """The folder of public reference data. Without SWISSHAZ_DATA the test skips."""
    folder = os.environ.get("SWISSHAZ_DATA")
    if not folder:
        pytest.skip("needs the reference data: set SWISSHAZ_DATA to its folder")
    assert Path(folder).is_dir(), f"SWISSHAZ_DATA names {folder}, which is not a folder"
    return Path(folder).resolve()


@dataclass
class Outcome:
    code: int
    out: str
    err: str


@pytest.fixture
def swisshaz(capsys):
    """Runs the command in this process, which saves importing the engine again."""

    def run(*arguments):
        capsys.readouterr()
        code = run_command([str(argument) for argument in arguments])
        return Outcome(code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def grid_run(tmp_path_factory):
    return synthetic_runs.write_run(tmp_path_factory.mktemp("grid") / "the run é", national_grid(0.15))


@pytest.fixture(scope="session")
def two_site_run(tmp_path_factory):
    return synthetic_runs.write_run(
        tmp_path_factory.mktemp("two"), synthetic_runs.TWO_SITES, model=synthetic_runs.MARKUP
    )


@pytest.fixture(scope="session")
def amplification(tmp_path_factory):
    return synthetic_runs.write_amplification(tmp_path_factory.mktemp("soil") / "soil.csv")


@pytest.fixture
def no_reference_data(monkeypatch, tmp_path):
    monkeypatch.delenv("SWISSHAZ_DATA", raising=False)
    monkeypatch.setenv("SWISSHAZ_CACHE", str(tmp_path / "empty cache"))


@pytest.fixture
def model_folder(tmp_path):
    """A folder with a small catalogue and two zones, and an awkward name."""
    path = tmp_path / "mon modèle"
    path.mkdir()
    write_catalogue(path / "events.csv", draw(1, 0.2, above=2.8))
    write_zones(path / "zones.geojson", west=(0, 42, 1, 43), east=(1, 42, 2, 43))
    return path


@pytest.fixture
def table(tmp_path):
    """Writes text to a file whose name has a space and an accent."""

    def write(text, name="données 1.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(text.encode(encoding))
        return path

    return write

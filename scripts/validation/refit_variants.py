"""The refit with a few keys changed, for the sections that ask what a choice does."""

import tempfile
from functools import cache
from pathlib import Path

from swiss_gsims.seismicity.fitting.building import Build
from swiss_gsims.seismicity.models import fit_model


@cache
def variant(changes: str = "") -> Build:
    """The build of a model file that has ``changes`` (TOML) on top of the refit."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "variant.toml")
        path.write_text(f'version = 1\nbase = "refit"\n{changes}', encoding="utf-8")
        return fit_model(path)

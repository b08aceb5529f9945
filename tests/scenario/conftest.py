import warnings

import pytest

from swiss_gsims.errors import InputWarning


@pytest.fixture(autouse=True)
def _quiet_notes():
    """Tests that care about a note ask for it with ``pytest.warns``."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        yield

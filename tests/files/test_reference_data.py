import hashlib
from types import SimpleNamespace

import pytest

from swiss_gsims.errors import InputError
from swiss_gsims.files import reference_data as data
from tests.support.loopback import serving

CONTENT = b"lon,lat\n7,46\n"


@pytest.fixture
def published(tmp_path, monkeypatch):
    """A registry of one file on a local server, and an empty cache."""
    state = SimpleNamespace(reply=(200, CONTENT), requests=0, cached=tmp_path / "cache é/tables/a.csv")

    def answer(path, parameters):
        state.requests += 1
        return state.reply

    monkeypatch.setenv("SWISSHAZ_CACHE", str(tmp_path / "cache é"))
    monkeypatch.delenv("SWISSHAZ_DATA", raising=False)
    with serving(answer) as address:
        file = data.ReferenceFile("tables/a.csv", hashlib.sha256(CONTENT).hexdigest(), address + "/a.csv")
        monkeypatch.setattr(data, "registry", lambda: [file])
        yield state


def test_a_file_is_fetched_once_and_mended_if_damaged(published, swisshaz):
    with pytest.raises(InputError, match="swisshaz fetch tables"):
        data.locate("tables")
    assert "not fetched" in swisshaz("fetch", "--list").out
    assert swisshaz("fetch").code == swisshaz("fetch", "tables").code == 0
    assert (data.locate("tables/a.csv"), published.requests) == (published.cached, 1)
    published.cached.write_bytes(b"damaged")
    swisshaz("fetch", "tables/a")
    assert published.cached.read_bytes() == CONTENT


@pytest.mark.parametrize(("reply", "cause"), [((200, b"login"), "SHA-256"), ((404, b""), "HTTP 404")])
def test_a_wrong_download_leaves_nothing(published, swisshaz, reply, cause):
    published.reply = reply
    outcome = swisshaz("fetch")
    assert (outcome.code, cause in outcome.err) == (2, True)
    assert data.find("tables/a.csv") is data.find("tables") is None


def test_the_users_folder_comes_first(published, swisshaz, tmp_path, monkeypatch):
    own = tmp_path / "tables/a.csv"
    own.parent.mkdir()
    own.write_bytes(CONTENT)
    monkeypatch.setenv("SWISSHAZ_DATA", str(tmp_path))
    assert swisshaz("fetch").out.strip() == str(own)
    own.write_bytes(b"edited")
    assert "differs from the published file" in swisshaz("fetch").err
    assert published.requests == 0


def test_an_unknown_name_lists_the_known(published, swisshaz):
    assert "Choose from tables" in swisshaz("fetch", "other").err


def test_the_checksums_are_those_of_the_reference_data(reference_data):
    for file in data.registry():
        assert hashlib.sha256((reference_data / file.name).read_bytes()).hexdigest() == file.sha256
        # Its owner calls ecos09_since_1900.csv just catalog.csv.
        assert file.url.endswith("/" + file.name.split("/", 1)[-1].replace("ecos09_since_1900", "catalog"))

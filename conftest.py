"""What the tests and the docstrings' examples share."""

import os
import re

import pytest

# With this set, the engine does not ask its makers' server for a newer version.
os.environ.setdefault("JENKINS_URL", "unused")

#: Examples that run whole commands.
SLOW_EXAMPLE = re.compile(r"^swiss_gsims\.api\.| run\(")


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="Also run the tests that are marked as slow.")


def pytest_collection_modifyitems(config, items):
    for item in items:
        if isinstance(item, pytest.DoctestItem) and SLOW_EXAMPLE.search(item.name + item.dtest.docstring):
            item.add_marker(pytest.mark.slow)
    if not config.getoption("--all"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


@pytest.fixture(autouse=True)
def _examples_write_to_an_empty_folder(request):
    if isinstance(request.node, pytest.DoctestItem):
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))

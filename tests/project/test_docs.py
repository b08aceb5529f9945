"""The manual's examples run as they stand, and its links lead somewhere."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import swiss_gsims
from swiss_gsims import gsim

ROOT = Path(__file__).parents[2]
PAGES = sorted([ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("job_configs/**/*.md")])


def examples(page):
    """Language and code of each block to run. Those in ``console`` need a clone, a network or minutes."""
    return re.findall(r"^```(sh|python)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")
@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.name)
def test_the_examples_run_in_order_in_an_empty_folder(page, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("SWISSHAZ_CACHE", str(tmp_path / "cache"))
    names = {}
    for language, code in examples(page):
        if re.search(r'SWISSHAZ_DATA|reference:|base = "refit"|\bpublished\b', code):
            monkeypatch.setenv("SWISSHAZ_DATA", str(request.getfixturevalue("reference_data")))
        if language == "python":
            exec(code, names)
        else:
            done = subprocess.run(["bash", "-euc", code], capture_output=True, text=True)
            assert done.returncode == 0, code + done.stderr
            assert not re.search(r"Traceback|Warning: ", done.stderr), done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]


def test_examples_use_only_the_public_api_and_all_of_it_is_listed():
    code = "\n".join(code for page in PAGES for _, code in examples(page))
    for module, names in re.findall(r"^from (swiss_gsims\S*) import (.*)", code, re.M):
        assert set(names.split(", ")) <= set(
            {"swiss_gsims": swiss_gsims, "swiss_gsims.gsim": gsim}[module].__all__
        )
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in swiss_gsims.__all__:
        assert f"`{name}`" in manual
        assert getattr(swiss_gsims, name).__doc__

"""The manual's examples run as they stand, and its links lead somewhere."""

import json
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
            assert not re.search(r"Traceback|\wWarning: ", done.stderr), done.stderr


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")
def test_the_notebook_runs_from_a_catalogue_to_a_map(tmp_path, monkeypatch, reference_data):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SWISSHAZ_DATA", str(reference_data))
    names = {}
    for cell in json.loads((ROOT / "docs/catalogue-to-map.ipynb").read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    table = names["hazard_map"].table
    highest = table.loc[table.iloc[:, -1].idxmax()]
    assert (highest["lon"], highest["lat"]) == pytest.approx((7.5, 46.25), abs=0.5), "it should lie in Valais"
    assert list(tmp_path.glob("figures/*.png"))


def test_the_readmes_figures_stand_on_the_pages_that_they_link_to():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    rows = re.findall(
        r"^\| \[.*?\]\((docs/[\w-]+\.md)#([\w-]+)\).*? \| (.*) \|$", readme.split("## Manual")[0], re.M
    )
    assert len(rows) >= 6
    for page, anchor, result in rows:
        sections = re.split(r"^#+ (.*)", (ROOT / page).read_text(encoding="utf-8"), flags=re.M)
        text = dict(zip(map(slug, sections[1::2]), sections[2::2], strict=True))[anchor]
        assert figures(result) <= figures(text), result


def figures(text):
    return set(re.findall(r"\d+(?:[.,]\d+)*", text))


def slug(heading):
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def test_the_manual_uses_the_fields_words():
    ours = r"\b[Tt]he report\b|\b(?:each|one|\d+) measures?\b(?! of)|\ba note\b|\bmend\b|million paths"
    for page in PAGES:
        assert not re.findall(f".*(?:{ours}).*", page.read_text(encoding="utf-8")), page.name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in map(slug, headings)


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

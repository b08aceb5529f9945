"""No command or function replaces a file of the user's."""

import json

import pytest

import swiss_gsims
from swiss_gsims import InputError, plot
from swiss_gsims.files.output import staged_directory, staged_file, staged_file_and_companions
from swiss_gsims.files.text import read_text

pytestmark = pytest.mark.filterwarnings("ignore::swiss_gsims.errors.InputWarning")

SITES = "name,lon,lat,remark\nDam,7.4,46.1,mine\n"


def write(target, files, reading=None, **options):
    with staged_directory(target, "run", **options) as folder:
        if reading:
            read_text(reading)
        for name, text in files.items():
            (folder / name).write_text(text)


def test_a_foreign_file_stops_the_whole_output_unless_overwrite_is_given(tmp_path):
    (tmp_path / "b").write_text("mine")
    with pytest.raises(InputError, match=r"b: was not written by swisshaz.*--overwrite"):
        write(tmp_path, {"a": "1", "b": "1"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("b", "mine")]
    write(tmp_path, {"a": "1", "b": "1"}, overwrite=True)
    write(tmp_path, {"a": "2", "b": "2"})
    assert (tmp_path / "b").read_text() == "2"


def test_a_file_that_the_user_edited_is_neither_replaced_nor_cleaned_up(tmp_path):
    write(tmp_path, {"job.ini": "1"})
    (tmp_path / "job.ini").write_text("2")
    with pytest.raises(InputError, match="was changed since"):
        write(tmp_path, {"job.ini": "3"})
    write(tmp_path, {"other": "1"})
    assert (tmp_path / "job.ini").read_text() == "2"


def test_an_input_is_not_replaced_even_if_it_is_ours_or_goes_by_another_name(tmp_path):
    write(tmp_path / "out", {"a": "1"})
    (tmp_path / "link").symlink_to(tmp_path / "out" / "a")
    with pytest.raises(InputError, match="is an input"):
        write(tmp_path / "out", {"a": "2"}, reading=tmp_path / "link", overwrite=True)
    write(tmp_path / "out", {"b": "2"}, reading=tmp_path / "link")
    assert (tmp_path / "out" / "a").read_text() == "1"


def test_an_equal_file_is_no_obstacle_and_stays_the_users(tmp_path):
    (tmp_path / "a").write_text("1")
    write(tmp_path, {"a": "1"}, reading=tmp_path / "a")
    with pytest.raises(InputError, match="was not written"):
        write(tmp_path, {"a": "2"})


def test_the_named_file_is_replaced_but_not_its_companions(tmp_path):
    for name in ("x.csv", "x.png"):
        (tmp_path / name).write_text("mine")
    with staged_file(tmp_path / "x.csv") as path:
        path.write_text("1")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["x.csv", "x.png"]

    def write_both():
        with staged_file_and_companions(tmp_path / "x.csv", "adjust") as path:
            path.write_text("2")
            path.with_suffix(".png").write_text("2")

    with pytest.raises(InputError, match=r"x\.png"):
        write_both()
    assert [(tmp_path / name).read_text() for name in ("x.csv", "x.png")] == ["1", "mine"]


def test_a_manifest_of_version_1_still_says_what_is_ours(tmp_path):
    for name in ("a", "stale"):
        (tmp_path / name).write_text("1")
    (tmp_path / ".swisshaz.json").write_text(json.dumps({"version": 1, "files": {"run": ["a", "stale"]}}))
    write(tmp_path, {"a": "2"})
    assert [path.read_text() for path in tmp_path.glob("[a-z]*")] == ["2"]


@pytest.mark.parametrize("flags", [[], ["--overwrite"]])
def test_a_job_does_not_replace_its_site_list(swisshaz, tmp_path, flags):
    (tmp_path / "sites.csv").write_text(SITES)
    done = swisshaz("job", "--sites", tmp_path / "sites.csv", "--imts", "PGA", "-o", tmp_path, *flags)
    assert (done.code, "sites.csv: is an input" in done.err) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == [SITES]


def test_functions_do_not_replace_what_their_arguments_were_read_from(tmp_path):
    (tmp_path / "towns.csv").write_text(SITES)
    (tmp_path / "events.csv").write_text("year,lon,lat,Mw\n1356,7.6,47.47,6.6")
    scenario = swiss_gsims.compute_scenario("visp-1855", sites=tmp_path / "towns.csv", amplification="none")
    with pytest.raises(InputError, match="is an input"):
        swiss_gsims.write_scenario(scenario, tmp_path, overwrite=True)
    with pytest.raises(InputError, match="is an input"):
        swiss_gsims.write_catalogue(
            swiss_gsims.read_catalogue(tmp_path / "events.csv"), tmp_path / "events.csv"
        )
    assert (tmp_path / "towns.csv").read_text() == SITES


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("job.ini", "job --sites Sion --imts PGA -o OUT"),
        ("index.html", "run --sites Sion --imts PGA -o OUT"),
        ("index.html", "report RUN -o OUT"),
        ("curve-PGA.csv", "plot curve RUN --imt PGA -o OUT"),
        ("zones.csv", "sources refit --no-figures -o OUT"),
        ("towns.csv", "scenario --event visp-1855 --sites Sion --amplification none -o OUT"),
        ("model.toml", "simulate --mw 5 -o OUT"),
        ("x.png", "adjust AkkarEtAlRjb2014 -o OUT/x.csv"),
    ],
)
def test_commands_ask_before_they_replace_and_may_then_repeat(
    swisshaz, two_site_run, tmp_path, name, command
):
    words = [word.replace("OUT", str(tmp_path)).replace("RUN", str(two_site_run)) for word in command.split()]
    (tmp_path / name).write_text("mine")
    refused = swisshaz(*words)
    assert (refused.code, "--overwrite" in refused.err) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert swisshaz(*words, "--overwrite").code == swisshaz(*words).code == 0
    assert (tmp_path / name).read_bytes() != b"mine"


@pytest.mark.slow
def test_a_page_or_product_is_made_again_without_asking(two_site_run, tmp_path):
    swiss_gsims.write_report(two_site_run, tmp_path, amplification="none")
    assert [path.name for path in tmp_path.iterdir()] == ["index.html"]
    with (tmp_path / "index.html").open("a") as page:
        page.write("as an earlier release wrote it")
    assert "earlier release" not in swiss_gsims.write_report(two_site_run, tmp_path).read_text("utf-8")
    for sites in (None, swiss_gsims.read_results(two_site_run).sites.names[:1]):
        plot.hazard_curves(two_site_run, sites=sites).save(tmp_path)
    assert len((tmp_path / "curve-SA0.2.csv").read_text("utf-8").splitlines()) < 40

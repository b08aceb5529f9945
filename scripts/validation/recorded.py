"""The recorded earthquakes of the reference data, which several sections use."""

from functools import cache
from pathlib import Path

from swiss_gsims import Catalogue, Scenario, compute_scenario, define_earthquake, read_catalogue
from swiss_gsims.files.reference_data import locate
from swiss_gsims.scenario.amplification import AmplificationMap
from swiss_gsims.scenario.io.amplification_file import REFERENCE_MAP, read_amplification
from swiss_gsims.strong_motion.shakemap_files import event_folders

ROOT = "shakemap_input"


@cache
def catalogue() -> Catalogue:
    return read_catalogue(locate("swiss_catalog.csv"))


@cache
def swiss_map() -> AmplificationMap:
    return read_amplification(locate(REFERENCE_MAP))


def shakemap(folder: Path, **options: object) -> Scenario:
    """What ``swisshaz scenario --shakemap FOLDER --catalogue swiss_catalog.csv`` computes."""
    earthquake = define_earthquake(rupture=folder, catalogue=catalogue())
    return compute_scenario(earthquake, shakemap=folder, sites="Bern", amplification=swiss_map(), **options)


@cache
def shakemaps() -> dict[Path, Scenario]:
    """The scenario of every folder, with the second opinion."""
    return {folder: shakemap(folder, second_opinion=True) for folder in event_folders(locate(ROOT))}

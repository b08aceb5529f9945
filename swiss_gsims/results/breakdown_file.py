"""The breakdown as a versioned ``.npz`` file, and for few sites as CSV."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

import numpy as np

from swiss_gsims.files.archive import ArchiveFormat
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.results.breakdown import BranchLabel, Breakdown, unpack
from swiss_gsims.results.curves import levels_at
from swiss_gsims.results.exports import named_sites
from swiss_gsims.results.run_folder import BREAKDOWN, BREAKDOWN_TABLE, RESULTS

#: The national model's takes 0.1 GB.
FORMAT = ArchiveFormat("hazard breakdown", 1, 2**33, "Compute the hazard again")
MAX_SITES_IN_TABLE = 100


def write_breakdown(breakdown: Breakdown, directory: str | Path) -> None:
    """Write ``breakdown.npz`` and, for up to 100 sites, the maps of all parts as ``breakdown.csv``."""
    header = {
        "investigation_time": breakdown.investigation_time,
        "levels": {imt: levels.tolist() for imt, levels in breakdown.levels.items()},
        "poes": breakdown.poes,
        "parts": breakdown.parts,
        "branches": [asdict(branch) for branch in breakdown.branches],
    }
    arrays = {
        "lon": breakdown.sites.lon,
        "lat": breakdown.sites.lat,
        "part_curves": breakdown.part_curves,
        "branch_maps": breakdown.branch_maps,
    }
    FORMAT.write(Path(directory, BREAKDOWN), header, arrays)
    if breakdown.poes and len(breakdown.sites) <= MAX_SITES_IN_TABLE:
        columns = [f"{imt}-{poe}" for imt in breakdown.levels for poe in breakdown.poes]
        names = ["site", "lon", "lat", "by", "part", "weight", *columns]
        write_csv(Path(directory, BREAKDOWN_TABLE), names, _rows(breakdown))


def _rows(breakdown: Breakdown) -> Iterator[list[object]]:
    sites = breakdown.sites
    grid = np.array(list(breakdown.levels.values()))
    labels: list[tuple[str, str, float | None]] = [(by, name, None) for by, name in breakdown.parts]
    labels += [("branch", f"{branch.region}: {branch.gsim}", branch.weight) for branch in breakdown.branches]
    part_maps = levels_at(unpack(breakdown.part_curves), grid, breakdown.poes)
    maps = np.concatenate([part_maps, unpack(breakdown.branch_maps)])
    for site, name in enumerate(sites.names or [""] * len(sites)):
        for label, values in zip(labels, maps[:, site], strict=True):
            yield [name, sites.lon[site], sites.lat[site], *label, *(float(f"{v:.4g}") for v in values.flat)]


def read_breakdown(directory: str | Path) -> Breakdown | None:
    """Read the hazard by tectonic region, depth and GSIM, which the fast integrator writes with its results.

    Parameters
    ----------
    directory : str or Path
        The folder of a run, or of its results.

    Returns
    -------
    Breakdown or None
        None if the engine's own calculator made the results.

    Examples
    --------
    >>> from swiss_gsims import JobSettings, run
    >>> _ = run(sites="Sion", output="sion", settings=JobSettings(imts=["PGA"], quantiles=[]))
    >>> read_breakdown("sion").names("depth")
    ('shallow', 'deep')
    """
    paths = [Path(directory, RESULTS, BREAKDOWN), Path(directory, BREAKDOWN)]
    path = next((path for path in paths if path.is_file()), None)
    if path is None:
        return None
    with FORMAT.reading(path) as (header, array):
        breakdown = Breakdown(
            sites=named_sites(array("lon"), array("lat"), path.parent),
            investigation_time=float(header["investigation_time"]),
            levels={imt: np.array(levels, float) for imt, levels in header["levels"].items()},
            poes=tuple(map(float, header["poes"])),
            parts=tuple((str(by), str(name)) for by, name in header["parts"]),
            part_curves=array("part_curves"),
            branches=tuple(BranchLabel(**branch) for branch in header["branches"]),
            branch_maps=array("branch_maps"),
        )
        _check_shapes(breakdown)
    return breakdown


def _check_shapes(breakdown: Breakdown) -> None:
    sites, (measures, levels) = len(breakdown.sites), np.shape(list(breakdown.levels.values()))
    if (breakdown.part_curves.shape, breakdown.branch_maps.shape) != (
        (len(breakdown.parts), sites, measures, levels),
        (len(breakdown.branches), sites, measures, len(breakdown.poes)),
    ):
        raise ValueError("its arrays do not fit its header")

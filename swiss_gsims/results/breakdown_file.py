"""The breakdown as a versioned ``.npz`` file, and for few sites as CSV."""

import math
import zlib
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from swiss_gsims.files.archive import ArchiveFormat
from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.results.breakdown import BranchLabel, Breakdown, Packed, unpack
from swiss_gsims.results.curves import levels_at
from swiss_gsims.results.exports import named_sites
from swiss_gsims.results.run_folder import BREAKDOWN, BREAKDOWN_TABLE, RESULTS

#: Version 1 has the two large arrays as they are, and version 2 as `_squeezed` makes them.
FORMAT = ArchiveFormat("hazard breakdown", 2, 2**33, "Compute the hazard again")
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
        "part_curves": _squeezed(breakdown.part_curves),
        "branch_maps": _squeezed(breakdown.branch_maps),
    }
    FORMAT.write(Path(directory, BREAKDOWN), header, arrays)
    if breakdown.poes and len(breakdown.sites) <= MAX_SITES_IN_TABLE:
        columns = [f"{imt}-{poe}" for imt in breakdown.levels for poe in breakdown.poes]
        names = ["site", "lon", "lat", "by", "part", "weight", *columns]
        write_csv(Path(directory, BREAKDOWN_TABLE), names, _rows(breakdown))


def _squeezed(packed: Packed) -> NDArray[np.uint8]:
    """Without loss, in about a quarter of the bytes.

    Neighbouring sites differ about equally in neighbouring rows, so the differences of those differences are
    small. Their low and high bytes are then compressed apart.
    """
    compressor, chunks = zlib.compressobj(strategy=zlib.Z_RLE), []
    for index, row in enumerate(packed):
        change = row - packed[index - 1] if index else row
        steps = (np.diff(change, axis=0, prepend=np.zeros_like(change[:1])) + np.uint16(128)).astype("<u2")
        chunks += [compressor.compress(half.tobytes()) for half in steps.reshape(-1, 1).view(np.uint8).T]
    return np.frombuffer(b"".join(chunks) + compressor.flush(), np.uint8)


def _restored(squeezed: NDArray[np.uint8], shape: tuple[int, ...]) -> Packed:
    size = 2 * math.prod(shape)
    halves = np.frombuffer(
        zlib.decompressobj().decompress(squeezed.tobytes(), min(size + 1, FORMAT.max_bytes)), np.uint8
    )
    if len(halves) != size:
        raise ValueError("its arrays do not fit its header")
    packed = np.empty(shape, np.uint16)
    for index, (low, high) in enumerate(halves.reshape(shape[0], 2, *shape[1:])):
        steps = (high.astype(np.uint16) << 8) + low - np.uint16(128)
        packed[index] = steps.cumsum(axis=0, dtype=np.uint16) + (packed[index - 1] if index else 0)
    return packed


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
        sites = named_sites(array("lon"), array("lat"), path.parent)
        imts, levels = np.shape(list(header["levels"].values()))

        def packed(name: str, rows: str, columns: int) -> Packed:
            shape = len(header[rows]), len(sites), imts, columns
            found: Packed = array(name) if header["version"] == 1 else _restored(array(name), shape)
            if found.shape != shape:
                raise ValueError("its arrays do not fit its header")
            return found

        return Breakdown(
            sites=sites,
            investigation_time=float(header["investigation_time"]),
            levels={imt: np.array(values, float) for imt, values in header["levels"].items()},
            poes=tuple(map(float, header["poes"])),
            parts=tuple((str(by), str(name)) for by, name in header["parts"]),
            part_curves=packed("part_curves", "parts", levels),
            branches=tuple(BranchLabel(**branch) for branch in header["branches"]),
            branch_maps=packed("branch_maps", "branches", len(header["poes"])),
        )

"""What it does to the spread of hazard if the regions share levels of the GSIM tree."""

import tempfile
from pathlib import Path

from swiss_gsims import JobSettings, compute_hazard, load_model, write_job

from . import table

TITLE = "Shared levels of the GSIM tree"
TOWNS = ("Zürich", "Sion")
CHOICES = ((), ("sigma",), ("family",), ("family", "model"), ("all",))


def section() -> str:
    model, rows, means = load_model("published"), [], []
    for levels in CHOICES:
        settings = JobSettings(imts=["SA(0.2)"], shared_levels=levels)
        with tempfile.TemporaryDirectory() as folder:
            job_ini = write_job(model, sites=TOWNS, output=Path(folder), settings=settings, merge=False)
            results = compute_hazard(job_ini)
        order = [results.sites.names.index(town) for town in TOWNS]
        mean, low, median, high = (results.map(0.2, 0.1, kind)[order] for kind in ("mean", 0.16, 0.5, 0.84))
        means.append(mean)
        cells = [*(f"{ratio:.2f}" for ratio in high / low), *(f"{g:.3f} g" for g in median)]
        rows.append([", ".join(levels) or "none (the default)", *cells])
    moved = max(abs(mean / means[0] - 1).max() for mean in means)
    header = ["Shared", *(f"{what}, {town}" for what in ("84th / 16th", "Median") for town in TOWNS)]
    return f"""
SA(0.2) at 475 years under `published`, with
[levels that all regions choose together](gsims.md#shared-levels). SUIhaz2015 has 2.0 to 2.5 for the 84th over
the 16th percentile. The mean moves by {100 * moved:.1f} % at most.

{table(header, rows)}
"""

"""Conditioned fields against stations that were left out, and intensities against historical ones."""

import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from swiss_gsims import InputWarning, Scenario, analyse_residuals
from swiss_gsims.calibration.residuals.exports import write_recordings
from swiss_gsims.calibration.residuals.recordings import read_event_recordings
from swiss_gsims.files.reference_data import locate
from swiss_gsims.scenario.intensity_residuals import Misfit
from swiss_gsims.scenario.io.amplification_file import REFERENCE_MAP
from swiss_gsims.scenario.measures import IMTS, PGV, component_factors
from swiss_gsims.scenario.rock_motion import is_shallow
from validation import table
from validation.recorded import ROOT, catalogue, shakemap, shakemaps

TITLE = "ShakeMaps against recordings and intensities"
SHOWN = ("PGA", "PGV", "SA(1.0)")
NEAR_KM = 30


def section() -> str:
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return _text()


def _text() -> str:
    recorded = {folder: case for folder, case in shakemaps().items() if case.model.fit}
    historical = {folder: case for folder, case in shakemaps().items() if case.intensity_check}
    default = _errors(list(recorded.values()))
    single = _errors([shakemap(folder, site_sigma=0) for folder in recorded])
    with_terms = _errors(_with_terms_of_the_others(recorded))
    known = set(read_event_recordings(locate(ROOT), catalogue(), only_mw=True).events)
    catalogued = [case for case in recorded.values() if case.model.earthquake.event_id in known]
    rows = [
        ["Not conditioned", *_cells(default, "prior")],
        ["The same for the earthquakes with the SED's Mw", *_cells(_errors(catalogued), "prior")],
        ["Conditioned, with `--site-sigma 0`", *_cells(single, "left_out")],
        ["**Conditioned**", *_cells(default, "left_out")],
        [f"The same within {NEAR_KM} km", *_cells(default[default["rrup"] < NEAR_KM], "left_out")],
        ["Conditioned, with `--station-terms`", *_cells(with_terms, "left_out")],
    ]
    shallow = [case.model for case in catalogued if is_shallow(case.model.earthquake)]
    excess = np.exp(-np.mean([model.fit.field.bias()[0][PGV] for model in shallow]))
    debiased = np.sqrt(np.mean(default.query("imt == 'PGV'")["debiased"] ** 2))
    return f"""
### Leaving stations out

Each of the {len(recorded)} recorded earthquakes is mapped by `swisshaz scenario --shakemap` with the SED's
catalogue and the amplification map. Each of the {len(default):,} records of the five IMTs is then
predicted from the other stations of its earthquake; `station_residuals.csv` has these predictions.
Outliers count too. A cell gives the root mean square error in natural logarithms, and the shares of records
within one and two stated σ, which should be 68 % and 95 %.

{table(["Field", *SHOWN], rows)}

- Without records, the default stress models and the map predict {excess:.1f} times the PGV of the shallow
  earthquakes that have the SED's Mw. `--stress low` is meant for those.
- Single-station sigma alone is overconfident. It also rejects {100 * single["outlier"].mean():.1f} % of the
  records as outliers, against {100 * default["outlier"].mean():.1f} % by default.
- The default adds the site term's error. Its size is the published φS2S of Kotha et al. (2020) and is not
  fitted here. Its independence from site to site was chosen on these recordings, so the coverage is not
  wholly out of sample. For PGA, σ is still a little small.
- Most of the gain is the event's bias, which repairs a poor magnitude: with it alone, the error of PGV is
  {debiased:.2f}. Nearby stations add little unless their own amplification is known.
- The station terms come from every second earthquake and are tested on those between, both ways round. They
  help at the stations; between stations the error stays that of the bold row at best.

### Historical intensities

The earthquakes of Remiremont 1682, the Oglio valley 1802 and Belledonne 1881, as points at the files' assumed
depth of 10 km. A cell gives the mean and the scatter of observed minus predicted intensity, weighted as in
Cauzzi et al. (2015), and the trend per 100 km. The last column is the root mean square over the three.

{_intensities(historical)}

Our means differ more between the earthquakes than the methods do for any one of them, and all methods are too
low for 1682, which points to the magnitudes. These are EPICA's and were themselves derived from the
intensities, so the means are no independent check. All three epicentres lie outside Switzerland, where the
amplification map says little. Values of 3.9 and 6.4, half of all entries, are left out: they are no whole or
half degrees, and evidently code remarks such as "felt".
{_coverage(historical)}

### The larger component

The mean ratio of the larger horizontal component to the geometric mean:

{_components(list(recorded.values()))}
"""


def _coverage(historical: dict[Path, Scenario]) -> str:
    covered, sigmas = [], []
    for case in historical.values():
        check = case.intensity_check
        sigma = case.model.at(check.observations.sites).intensity_sigma
        covered.extend((np.abs(check.residual) < sigma)[check.weight > 0])
        sigmas.extend(sigma)
    return f"Our stated σ of {np.mean(sigmas):.2f} covers {100 * np.mean(covered):.0f} % of the places."


def _components(cases: list[Scenario]) -> str:
    ratios = np.hstack([case.model.stations.larger / case.model.stations.motion for case in cases])
    rows = {
        "These recordings": np.exp(np.nanmean(np.log(ratios), axis=1)),
        "`--component larger`, from Beyer & Bommer (2006)": component_factors("larger"),
    }
    return table(["Source", *IMTS], [[name, *(f"{x:.2f}" for x in row)] for name, row in rows.items()])


def _errors(cases: list[Scenario]) -> pd.DataFrame:
    """For each record, outliers included: ln recorded − ln predicted and the sigma, by each field."""
    frames = []
    for fit in (case.model.fit for case in cases):
        recorded, (left_out, sigma) = np.log(fit.recorded), fit.left_out
        columns = {
            "imt": np.array(IMTS)[:, None],
            "rrup": fit.rrup,
            "outlier": fit.outlier,
            "prior": recorded - fit.predicted,
            "prior_sigma": fit.prior.sigma,
            "debiased": recorded - fit.predicted - fit.field.bias()[0][:, None],
            "left_out": recorded - left_out,
            "left_out_sigma": sigma,
        }
        given = np.isfinite(recorded)
        frames.append(
            pd.DataFrame({key: np.broadcast_to(x, given.shape)[given] for key, x in columns.items()})
        )
    return pd.concat(frames)


def _cells(errors: pd.DataFrame, field: str) -> list[str]:
    cells = []
    for rows in (errors[errors["imt"] == imt] for imt in SHOWN):
        one, two = (100 * np.mean(rows[field].abs() < count * rows[f"{field}_sigma"]) for count in (1, 2))
        cells.append(f"{np.sqrt(np.mean(rows[field] ** 2)):.2f}; {one:.0f} %, {two:.0f} %")
    return cells


def _with_terms_of_the_others(recorded: dict[Path, Scenario]) -> list[Scenario]:
    """Every second earthquake in time gives the station terms for those between, and the other way round."""
    cases = []
    with tempfile.TemporaryDirectory() as name:
        folder, folders = Path(name), list(recorded)
        write_recordings(read_event_recordings(locate(ROOT), catalogue()).table, folder / "all.csv")
        rows = pd.read_csv(folder / "all.csv", dtype=str)
        for tested in folders[::2], folders[1::2]:
            events = [recorded[one].model.earthquake.event_id for one in tested]
            rows[~rows["event"].isin(events)].to_csv(folder / "others.csv", index=False)
            analyse_residuals(
                folder / "others.csv", amplification=locate(REFERENCE_MAP), output=folder / "terms"
            )
            cases += [
                shakemap(one, station_terms=folder / "terms/1-EF13/station_terms.csv") for one in tested
            ]
    return cases


def _intensities(historical: dict[Path, Scenario]) -> str:
    checks = [case.intensity_check for case in historical.values()]
    larger = [shakemap(folder, component="larger").intensity_check for folder in historical]
    misfits: dict[str, list[Misfit]] = {
        "**Ours**": [check.misfit for check in checks],
        "Ours, `--component larger`": [check.misfit for check in larger],
    }
    for name in checks[0].equations:
        label = "Mean of the five equations" if name == "mean" else f"`{name}`"
        misfits[label] = [check.equations[name] for check in checks]
    rows = []
    for name, row in misfits.items():
        cells = (f"{one.mean:+.2f} ± {one.std:.2f}; {one.distance_slope:+.1f}" for one in row)
        rows.append([name, *cells, f"{np.sqrt(np.mean([one.rms**2 for one in row])):.2f}"])
    header = [
        f"{case.model.earthquake.date[:4]}, Mw {case.model.earthquake.mw:.1f}, {check.misfit.count} places"
        for case, check in zip(historical.values(), checks, strict=True)
    ]
    return table(["Prediction", *header, "RMS"], rows)

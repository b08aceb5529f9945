"""What a scenario was made from, as a sentence and as a record."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.geo.towns import main_towns
from swiss_gsims.provenance import file_record, legible
from swiss_gsims.scenario.earthquake import Earthquake, Fault
from swiss_gsims.scenario.intensity import ROCK_CORRECTION, degree_label
from swiss_gsims.scenario.intensity_equations import MEAN, local_intensities
from swiss_gsims.scenario.intensity_residuals import Misfit
from swiss_gsims.scenario.measures import COMPONENTS, IMTS, Shaking
from swiss_gsims.scenario.model import ShakingModel, StationFit
from swiss_gsims.scenario.rock_motion import region_of
from swiss_gsims.scenario.scenario import Scenario
from swiss_gsims.scenario.site_terms import site_to_site_sigma


def describe(model: ShakingModel, *, records: bool = True) -> str:
    """Source, ground-motion models, site terms and records in one line."""
    earthquake = model.earthquake
    if isinstance(fault := earthquake.fault, Fault):
        length, width = fault.size(earthquake.mw)
        source = f"Fault of {length:.3g} × {width:.3g} km, strike {fault.strike:g}°, dip {fault.dip:g}°"
    else:
        source = "Point source" if not fault else "ShakeMap rupture" if fault.segments else "NRML rupture"
    stresses = ", ".join(f"{stress:g}" for stress in model.weights)
    site = "amplification map" if model.amplification else f"rock correction of +{ROCK_CORRECTION} alone"
    parts = [source, f"{region_of(earthquake)} model at {stresses} bar", site]
    if model.component != "geometric":
        parts.append(COMPONENTS[model.component])
    if records and model.station_terms:
        parts.append("station terms")
    if records and model.fit:
        count = model.fit.used.any(axis=0).sum()
        parts.append(f"conditioned on {count} station{'s' * int(count > 1)}")
    return "; ".join(parts) + "."


def provenance(scenario: Scenario) -> dict[str, Any]:
    """The content of ``provenance.json``."""
    model, check = scenario.model, scenario.intensity_check
    return {
        "method": "Cauzzi et al. (2015); an independent implementation, not an official ShakeMap",
        "summary": f"{model.earthquake.title}. {describe(model)}",
        "earthquake": _earthquake(model.earthquake),
        "stress_weights": {f"{stress:g}": weight for stress, weight in model.weights.items()},
        "sites": len(scenario.shaking.sites),
        "amplification": _file(model.amplification.path) if model.amplification else None,
        "stations": _file(model.stations.path) if model.stations else None,
        "observations": _file(check.observations.path) if check else None,
        "station_terms": _file(model.station_terms.path) if model.station_terms else None,
        "files": [_file(path) for path in sorted(scenario.files)],
        "site_sigma": site_to_site_sigma().round(3).tolist()
        if model.site_sigma is None
        else model.site_sigma,
        "units": {"pga, psa": "g", "pgv": "cm/s", "sigma": "natural log; intensity units for intensity"},
        "component": COMPONENTS[model.component],
    }


def _earthquake(earthquake: Earthquake) -> dict[str, Any]:
    record = {key: value for key, value in vars(earthquake).items() if value != "" and key != "files"}
    if isinstance(fault := earthquake.fault, Fault):
        length, width = fault.size(earthquake.mw)
        top, _ = fault.depths(earthquake.mw, earthquake.depth)
        record["fault"] = asdict(fault) | {"length": length, "width": width, "top": top}
    elif fault:
        record["fault"] = (
            {"segments": [x.tolist() for x in fault.segments]} if fault.segments else _file(fault.path)
        )
    return record | {"region": region_of(earthquake)}


def _file(path: Path | None) -> dict[str, str]:
    if path and path.is_dir():
        return {"folder": legible(path.absolute().name)}
    if path is None or not path.is_file():
        return {"file": "(not a file)"}
    return file_record(path)


#: Title, header and rows.
TextTable = tuple[str, list[str], list[list[str]]]

_PLACES_SHOWN = 10
_OUTLIERS_NAMED = 5
_MISFIT_HEADER = ["Points", "Mean", "Std", "RMS", "Per Mw", "Per 100 km"]


def summary_tables(scenario: Scenario) -> Iterator[TextTable]:
    """The most shaken places, the event's bias, and the fit of each stress model to the intensities."""
    sites_are_places = scenario.shaking.sites.names or len(scenario.shaking.sites) <= _PLACES_SHOWN
    model = scenario.model
    shaking = scenario.shaking if sites_are_places else model.at(main_towns())
    equations = scenario.second_opinion and local_intensities(
        model.earthquake, shaking.sites, model.amplification
    )
    yield _places(shaking, equations[MEAN] if equations else None)
    if fit := scenario.model.fit:
        yield _records(fit)
    if check := scenario.intensity_check:
        yield "Observed minus predicted intensity, weighted", _MISFIT_HEADER, [_misfit_cells(check.misfit)]
        if rows := [[name, *_misfit_cells(misfit)] for name, misfit in check.equations.items()]:
            yield "The same for the intensity equations", ["Equation", *_MISFIT_HEADER], rows
        for group, misfits in check.ranking.items():
            rows = [[f"{stress:g} bar", *_misfit_cells(misfit)] for stress, misfit in misfits.items()]
            yield f"Stress models, best first: {group}", ["Stress", *_MISFIT_HEADER], rows


def _places(shaking: Shaking, second_opinion: Floats | None) -> TextTable:
    sites = shaking.sites
    intensity, sigma = shaking.intensity, shaking.intensity_sigma
    pga, pgv = shaking.median("PGA"), shaking.median("PGV")
    rows = [
        [
            (sites.names and sites.names[index]) or f"{sites.lon[index]:g}, {sites.lat[index]:g}",
            f"{shaking.rrup[index]:.0f}",
            degree_label(intensity[index]),
            f"{intensity[index]:.1f} ± {sigma[index]:.1f}",
            f"{pga[index]:.2g}",
            f"{pgv[index]:.3g}",
            *([] if second_opinion is None else [f"{second_opinion[index]:.1f}"]),
        ]
        for index in np.argsort(-pgv)[:_PLACES_SHOWN]
    ]
    header = ["Place", "Rrup (km)", "EMS-98", "Intensity", "PGA (g)", "PGV (cm/s)"]
    return "The most shaken places", header + ["Intensity equations"] * (second_opinion is not None), rows


def _records(fit: StationFit) -> TextTable:
    rows = []
    names = fit.stations.sites.names
    for imt, bias, sigma, used, outlier in zip(IMTS, *fit.field.bias(), fit.used, fit.outlier, strict=True):
        flagged = [names[index] if names else str(index + 1) for index in np.flatnonzero(outlier)]
        listed = ", ".join(flagged[:_OUTLIERS_NAMED]) + (", …" if flagged[_OUTLIERS_NAMED:] else "")
        rows.append(
            [imt, str(used.sum()), f"{bias:+.2f} ± {sigma:.2f}", f"{math.exp(bias):.2f}", listed or "none"]
        )
    return "Event bias", ["IMT", "Records", "Bias (ln)", "Factor", "Outliers"], rows


def _misfit_cells(misfit: Misfit) -> list[str]:
    slopes = ("–" if math.isnan(x) else f"{x:+.2f}" for x in (misfit.magnitude_slope, misfit.distance_slope))
    return [str(misfit.count), f"{misfit.mean:+.2f}", f"{misfit.std:.2f}", f"{misfit.rms:.2f}", *slopes]

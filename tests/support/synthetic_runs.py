"""Runs with power-law hazard curves, for which every product has a closed form."""

import json

import numpy as np

from swiss_gsims.files.tabular.writing import write_csv
from swiss_gsims.geo.sites import Sites
from swiss_gsims.results.curves import HazardResults, levels_at
from swiss_gsims.results.exports import write_results
from swiss_gsims.seismicity.rate_model import DepthLayer, Domain, NodalPlane, RateModel
from swiss_gsims.seismicity.storage import save_rate_model

MARKUP = '</script><img src=x onerror="alert(1)"> & $x^$ <b>'
TWO_SITES = Sites(np.array([7.573, 7.36]), np.array([47.558, 46.227]), (MARKUP, "Sion"))

SHAPE = {"PGA": 1.0, "SA(0.1)": 2.5, "SA(0.2)": 2.0, "SA(1.0)": 0.4}
SPREAD = {"mean": 1.0, "quantile-0.16": 0.6, "quantile-0.5": 0.9, "quantile-0.84": 1.4}
POES = (0.5, 0.1, 0.02)
RATE_475 = -np.log(0.9) / 50
SLOPE = 1.5
CELL_RATE = 1e-3  # a year, of M 4 or more, with b = 1


def pga_475(lon, lat):
    return (
        0.04 + 0.08 * np.exp(-((lon - 7.5) ** 2) - 3 * (lat - 46.2) ** 2) + 0.01 * np.sin(3 * lon + 2 * lat)
    )


def results_at(sites, *, factor=1.0, imts=tuple(SHAPE), kinds=tuple(SPREAD), poes=POES, span=50.0):
    levels = np.geomspace(0.0005, 3, 30)
    at_475 = factor * np.outer(pga_475(sites.lon, sites.lat), [SHAPE[imt] for imt in imts])[..., None]
    curves = {kind: -np.expm1(-span * RATE_475 * (SPREAD[kind] * at_475 / levels) ** SLOPE) for kind in kinds}
    maps = {kind: levels_at(values, levels, poes) for kind, values in curves.items()}
    return HazardResults(sites, span, dict.fromkeys(imts, levels), curves, poes, maps, "a closed form")


def even_rates():
    """The same seismicity in every cell, far around Switzerland."""
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.arange(4.5, 12, 0.1), np.arange(44.8, 49, 0.1)))
    edges = np.arange(4, 8.01, 0.5)
    rates = np.tile(-np.diff(CELL_RATE * 10 ** (4 - edges)), (1, len(lon), 1))
    domain = Domain("all", (DepthLayer("S", "Alpine Shallow Crust", 1.0, ((1.0, 5.0),)),))
    zeros, planes = np.zeros(len(lon), dtype=int), ((NodalPlane(1.0, 0, 90, 0),),)
    cells = np.full(len(lon), ""), zeros + 30.0, zeros, (domain,), zeros, planes
    return RateModel("even", lon, lat, 0.1, edges[:-1] + 0.25, 0.5, rates, ("mean",), (1.0,), *cells)


def write_run(folder, sites, *, model="even", vs30=1105, **options):
    """A folder like that of `swisshaz run`."""
    write_results(results_at(sites, **options), folder / "results")
    if sites.names:
        rows = zip(sites.lon, sites.lat, sites.names, strict=True)
        write_csv(folder / "results" / "site_names.csv", ("lon", "lat", "name"), rows)
    record = {"model": {"name": model, "inputs": [{"file": "catalogue.csv"}]}}
    (folder / "results" / "provenance.json").write_text(json.dumps(record), encoding="utf-8")
    (folder / "inputs").mkdir()
    (folder / "inputs" / "job.ini").write_text(f"[sites]\nreference_vs30_value = {vs30}\n", encoding="utf-8")
    save_rate_model(even_rates(), folder / "inputs" / "rate_model.npz")
    return folder


def write_engine_exports(folder, sites, **options):
    """Results alone, with a calculation number in each name."""
    write_results(results_at(sites, **options), folder)
    for path in list(folder.iterdir()):
        path.rename(path.with_name(f"{path.stem}_17.csv"))
    return folder


def write_amplification(path, step=0.05):
    """A site term of 1.47 in the west and 0.47 in the east, on a grid inside Switzerland."""
    lon, lat = (axis.ravel().round(4) for axis in np.meshgrid(np.arange(7, 9, step), np.arange(46, 47, step)))
    write_csv(path, ("lon", "lat", "site_term"), zip(lon, lat, np.where(lon < 8, 1.47, 0.47), strict=True))
    return path

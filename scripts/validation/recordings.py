"""The models of the logic tree against recordings that came after them."""

import warnings

import numpy as np
import pandas as pd
import shapely

from swiss_gsims import InputWarning, ResidualAnalysis, analyse_residuals, predict
from swiss_gsims.calibration.residuals.analysis import ModelResiduals, station_terms
from swiss_gsims.calibration.residuals.random_effects import Network, Partition, partition
from swiss_gsims.calibration.residuals.recordings import Recordings, read_event_recordings
from swiss_gsims.calibration.residuals.tree_models import tree_models
from swiss_gsims.figures.style import BLUE, MUTED, RED, log_axis, new_figure, save_figure, set_title
from swiss_gsims.files.reference_data import locate
from swiss_gsims.geo.borders import swiss_border
from swiss_gsims.geo.regions import is_alpine
from swiss_gsims.imt import imt_at
from swiss_gsims.scenario.amplification import site_increments
from swiss_gsims.scenario.intensity import ln_amplification_at
from swiss_gsims.scenario.io.amplification_file import REFERENCE_MAP
from swiss_gsims.scenario.measures import PERIODS
from swiss_gsims.scenario.site_terms import site_to_site_sigma
from validation import FIGURES, table
from validation.recorded import ROOT, catalogue, swiss_map

TITLE = "Ground-motion models against recordings"
#: SA(3.0) is left out of the tables: see the text.
SHOWN = (-1.0, 0.0, 0.3, 1.0)
LEAST_RECORDINGS = 3


def section() -> str:
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return _text()


def _text() -> str:
    root, amplification = locate(ROOT), locate(REFERENCE_MAP)
    known = read_event_recordings(root, catalogue(), only_mw=True)
    everything = read_event_recordings(root, catalogue())
    on_rock = analyse_residuals(root, catalogue=catalogue(), only_mw=True)
    on_map = analyse_residuals(root, catalogue=catalogue(), only_mw=True, amplification=amplification)
    mixed = analyse_residuals(root, catalogue=catalogue())
    rapid = analyse_residuals(root)
    choices = {"As in the files": rapid, "The SED's where it has one": mixed, "The SED's alone": on_rock}
    _draw(known, on_map.models[0], everything, mixed.models[0])
    mw, rrup = known.parameters(["mag", "rrup"]).values()
    count, events = len(everything.events), len(set(everything.events))
    depths = pd.Series(known.parameters(["hypo_depth"])["hypo_depth"]).groupby(known.events).first()
    return f"""
The reference folder `{ROOT}` has {count:,} recordings of {events} earthquakes at
{len(set(everything.stations))} stations, from December 2013 on. All are later than the data behind EF13, and
all but one earthquake are later than the hazard model. No weight or coefficient is changed on their account.

```console
swisshaz residuals "$SWISSHAZ_DATA/{ROOT}" --catalogue "$SWISSHAZ_DATA/swiss_catalog.csv" --only-mw \\
    --amplification "$SWISSHAZ_DATA/{REFERENCE_MAP}" -o residuals
```

The files' magnitudes are rapid and of mixed type, and their errors go straight into τ, here that of EF13:

{_magnitudes(choices)}

The SED's catalogue ends in November 2022 and has {len(depths)} of the earthquakes, of Mw {mw.min():.1f} to
{mw.max():.1f}. The tests below use those, with the SED's hypocentres. Their Mw is converted from ML.

### Bias, scatter and trends

Residuals are ln observed − ln predicted, and ± is one standard error. A model is the weighted mean of its
branches in the earthquake's tectonic region. "On rock" takes every station as reference rock; all other
columns first take the map's amplification off the recordings. In brackets are the model's published τ and
φSS. The Swiss models have no φS2S, so that of Kotha et al. (2020) for Europe stands beside it.

{_scatter(known, on_rock, on_map)}

![PGA residuals of EF13](figures/recordings.png)

The figure shows EF13 for PGA.

- The stations have no Vs30, so a model's bias cannot be told from their mean amplification. The two bias
  columns are two guesses at it. With the map, every model predicts too much.
- φSS is above the published value in every row, most of all for PGA. It includes the differences between
  paths, and those of the Alps from the foreland.
- CY08 falls off too fast with distance at short periods, and CF08 at 1 s.
- SA(3.0) is left out of this table. Earthquakes this small radiate little at 3 s, and the files do not state
  a usable frequency band.

### Ranking

LLH over PGA and SA at 0.3, 1 and 3 s, with the station terms taken off; smaller is better. The station terms
are fitted to the same recordings, which favours all models alike.

{_ranking(on_rock, on_map)}

The order depends on the guess at the mean amplification, so these recordings do not rank the models. EF13 is
neither first nor last under either guess. Zhao06 has its largest bias at 3 s, the least certain IMT. LLH
weights reflect only the fit to these recordings, whereas the tree's weights are a judgement about larger
earthquakes.

### Do station terms follow the amplification map?

Weakly. These are the terms of EF13, fitted without the map to all {events} earthquakes, at the Swiss stations
with {LEAST_RECORDINGS} or more recordings. A slope of 1 would match the map.

{_against_map(everything, mixed.models[0])}

The map has the right sign, but does not reduce the scatter between stations. Its cells are 2 to 3 km wide and
come from intensities in settlements, while a seismometer often stands on a chosen outcrop of rock.

### Do deep earthquakes have the higher stress?

They are stronger at high frequencies and not at 1 s, which is what a higher stress does. The table sets the
{(depths > 6).sum()} earthquakes deeper than 6 km, the limit of Edwards et al. (2016), against the
{(depths <= 6).sum()} shallower ones, in residuals from EF13 at 60 bar. Its last column is the step between a
typical deep branch and a typical shallow one.

{_stress(known)}

For PGA the step is about twice the tree's. Stronger attenuation along shallow paths would look the same.
Of the deeper earthquakes, {depths.between(6, 9).sum()} lie above 9 km, where the hazard model still uses the
shallow branches.

### What these earthquakes cannot show

- The hazard comes from larger earthquakes nearby. Here none exceeds Mw {mw.max():.1f}, half the recordings
  are from beyond {np.median(rrup):.0f} km, and {(rrup < 20).sum()} are from within 20 km. Scaling with
  magnitude, saturation near a fault and nonlinear soil response are not tested.
- For the four empirical models this is mainly a test of their small-magnitude terms, which vanish at Mw 5.5.
- τ from {len(depths)} earthquakes is uncertain by about a quarter, and includes the error of Mw from ML.
- The files hold only the stations that the agencies chose to process. If weak records at long distances were
  dropped, the trends with distance are too high.
"""


def _magnitudes(choices: dict[str, ResidualAnalysis]) -> str:
    rows = []
    for name, analysis in choices.items():
        measures = [analysis.models[0].by_period[period] for period in SHOWN]
        rows.append([name, f"{len(measures[0].total):,}", *(f"{one.partition.tau:.2f}" for one in measures)])
    return table(["Magnitudes", "Recordings", *(f"τ, {imt_at(period)}" for period in SHOWN)], rows)


def _scatter(recordings: Recordings, on_rock: ResidualAnalysis, on_map: ResidualAnalysis) -> str:
    context = recordings.parameters(
        ["mag", "rrup", "rjb", "rhypo", "rake", "dip", "ztor", "rx", "hypo_depth"]
    )
    rows = []
    for tree_model, rock, mapped in zip(tree_models(), on_rock.models, on_map.models, strict=True):
        gsim = next(iter(tree_model.branches.values()))[0].instantiate()
        for period in (period for period in SHOWN if period in mapped.by_period):
            measure, stated = mapped.by_period[period], predict(gsim, imt_at(period), **context)
            parts = measure.partition
            trends = _fit(
                recordings, period, measure.total, np.log(context["rrup"]), context["hypo_depth"] / 10
            )
            rows.append(
                [
                    mapped.name,
                    imt_at(period),
                    f"{rock.by_period[period].partition.coefficients[0]:+.2f}",
                    _estimate(parts, 0),
                    f"{parts.tau:.2f} ({stated.tau.mean():.2f})",
                    f"{parts.phi_s2s:.2f} ({site_to_site_sigma()[PERIODS.index(period)]:.2f})",
                    f"{parts.phi_ss:.2f} ({stated.phi.mean():.2f})",
                    _estimate(trends, 1),
                    _estimate(trends, 2),
                ]
            )
    header = ["Model", "IMT", "Bias on rock", "Bias with the map", "τ", "φS2S", "φSS"]
    return table([*header, "Per unit of ln Rrup", "Per 10 km of depth"], rows)


def _fit(recordings: Recordings, period: float, residuals: np.ndarray, *columns: np.ndarray) -> Partition:
    """A constant and a straight line in each column, with the random effects."""
    rows = np.isfinite(recordings.motions[period])
    design = np.column_stack([np.ones(len(rows)), *columns])[rows]
    return partition(residuals, Network(recordings.events[rows], recordings.stations[rows]), design)


def _estimate(parts: Partition, term: int) -> str:
    return f"{parts.coefficients[term]:+.2f} ± {parts.errors[term]:.2f}"


def _ranking(on_rock: ResidualAnalysis, on_map: ResidualAnalysis) -> str:
    mapped = {rank.name: rank for rank in on_map.ranking}
    rows = [
        [
            rank.name,
            f"{rank.tree_weight:.2f}",
            *(
                f"{one.single_station_score:.2f} ({one.single_station_weight:.2f})"
                for one in (rank, mapped[rank.name])
            ),
        ]
        for rank in sorted(on_rock.ranking, key=lambda rank: rank.single_station_score)
    ]
    return table(["Model", "Weight in the tree", "LLH on rock (weight)", "LLH with the map (weight)"], rows)


def _swiss_terms(
    recordings: Recordings, model: ModelResiduals, period: float
) -> tuple[np.ndarray, np.ndarray]:
    """The map's ln amplification and the station term, at the Swiss stations with enough recordings."""
    terms = station_terms(model, recordings).query(f"period == {period} and recordings >= {LEAST_RECORDINGS}")
    terms = terms[shapely.contains_xy(swiss_border(), terms["lon"], terms["lat"])]
    increments = site_increments(swiss_map(), terms["lon"].to_numpy(), terms["lat"].to_numpy())
    return ln_amplification_at(increments, period), terms["term"].to_numpy()


def _against_map(recordings: Recordings, model: ModelResiduals) -> str:
    rows = []
    for period in SHOWN:
        mapped, term = _swiss_terms(recordings, model, period)
        (slope, _), covariance = np.polyfit(mapped, term, 1, cov=True)
        rows.append(
            [
                imt_at(period),
                len(term),
                f"{np.corrcoef(mapped, term)[0, 1]:.2f}",
                f"{slope:.2f} ± {np.sqrt(covariance[0, 0]):.2f}",
                f"{term.std():.2f}",
                f"{(term - mapped).std():.2f}",
            ]
        )
    return table(
        ["IMT", "Stations", "Correlation", "Slope", "Scatter of the terms", "The same after the map"], rows
    )


def _ef13(recordings: Recordings, period: float, stress: float) -> np.ndarray:
    """The ln median of one stress parameter, in each earthquake's region."""
    context = recordings.parameters(["mag", "rrup"])
    alpine, foreland = (
        predict(f"SwissEF13(region={region}, stress={stress})", imt_at(period), **context).ln_mean[0]
        for region in ("alpine", "foreland")
    )
    return np.where(is_alpine(*recordings.positions("event")), alpine, foreland)


def _stress(recordings: Recordings) -> str:
    depth = recordings.parameters(["hypo_depth"])["hypo_depth"]
    rows = []
    for period in SHOWN:
        residuals = np.log(recordings.motions[period]) - _ef13(recordings, period, 60)
        residuals = residuals[np.isfinite(residuals)]
        step = _fit(recordings, period, residuals, depth > 6)
        low, high = (_ef13(recordings, period, stress).mean() for stress in (20, 75))
        rows.append([imt_at(period), _estimate(step, 1), f"{high - low:+.2f}"])
    return table(["IMT", "Deeper than 6 km over shallower", "EF13 at 75 bar over 20 bar"], rows)


def _draw(known: Recordings, model: ModelResiduals, everything: Recordings, of_all: ModelResiduals) -> None:
    figure, (events, records, sites) = new_figure(1, 3, size=(11, 3.4), sharey=True)
    measure = model.by_period[0]
    parts, depth = measure.partition, known.parameters(["hypo_depth"])["hypo_depth"][measure.recorded]
    events.plot(depth, parts.between_event + parts.coefficients[0], "o", color=BLUE)
    events.set(xlabel="Depth (km)", ylabel="ln observed − ln predicted")
    set_title(events, "Earthquakes", "with the bias")
    distances = model.distances[measure.recorded]
    records.plot(distances, parts.single_station, ".", color=BLUE, markersize=2.5, alpha=0.5)
    groups = np.array_split(np.argsort(distances), 12)
    means = np.array([(np.median(distances[rows]), parts.single_station[rows].mean()) for rows in groups])
    records.plot(*means.T, color=RED)
    log_axis(records, "x")
    records.set_xlabel("Rrup (km)")
    set_title(records, "Single-station residuals", "with the means of twelve groups")
    mapped, term = _swiss_terms(everything, of_all, 0)
    sites.plot(mapped, term, ".", color=BLUE)
    ends = np.array([mapped.min(), mapped.max()])
    sites.plot(ends, ends - mapped.mean() + term.mean(), color=RED)
    sites.set_xlabel("ln amplification of the map")
    set_title(sites, "Station terms", "with the slope of 1")
    for axes in events, records, sites:
        axes.axhline(0, color=MUTED, linewidth=0.8)
    save_figure(figure, FIGURES / "recordings.png", dpi=100)

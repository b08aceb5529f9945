"""Maps of a scenario in the colours of USGS ShakeMap."""

from pathlib import Path

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap

from swiss_gsims.arrays import Floats, Ints
from swiss_gsims.figures.basemap import draw_towns, new_map
from swiss_gsims.figures.style import (
    BLUE,
    INK,
    RED,
    add_footer,
    add_legend,
    new_figure,
    save_figure,
    set_title,
)
from swiss_gsims.geo.borders import Box
from swiss_gsims.geo.sites import Sites
from swiss_gsims.products.frame import frame_around, stretch
from swiss_gsims.products.lattice import find_lattice
from swiss_gsims.scenario.geometry import fault_outlines
from swiss_gsims.scenario.intensity import NUMERALS, intensity_from
from swiss_gsims.scenario.intensity_equations import MEAN, local_intensities
from swiss_gsims.scenario.intensity_residuals import IntensityCheck
from swiss_gsims.scenario.io.description import describe
from swiss_gsims.scenario.measures import COLUMNS, IMTS, Shaking
from swiss_gsims.scenario.model import ShakingModel, StationFit
from swiss_gsims.scenario.scenario import Scenario

#: ShakeMap's colours at intensities I to X.
_DEGREE_COLOURS = "#ffffff #bfccff #a0e6ff #80ffff #7aff93 #ffff00 #ffc800 #ff9100 #ff0000 #c80000"
SHAKEMAP_COLOURS = LinearSegmentedColormap.from_list("ShakeMap", _DEGREE_COLOURS.split())
_SIGMA_COLOURS = LinearSegmentedColormap.from_list("sigma", ["#2e0f4d", "#6b3d94", "#c9a9d6", "#f6f0f8"])
_CELLS_ACROSS = 300
_MOST_MARKED_SITES = 200
_AROUND_EPICENTRE_DEG = 0.4
_STATION_SIZE = 5.5
_LONGEST_TITLE = 68
_DPI = 150


def draw_intensity(axes: Axes, model: ShakingModel, box: Box) -> None:
    """Colour a map of ``box`` by intensity, and mark the source."""
    cells, pixels = _cells(box)
    _draw_field(axes, model.at(cells).intensity[pixels], box)
    _draw_source(axes, model)


def write_maps(scenario: Scenario, directory: Path) -> None:
    """One figure, coloured anew for each IMT: its layout takes longer than the shaking."""
    model, box = scenario.model, _frame(scenario)
    shaking, pixels = _fine_field(scenario, box)
    figure, (axes,) = new_map(box)
    _draw_field(axes, shaking.intensity[pixels], box)
    _draw_marks(axes, scenario)
    (image,) = axes.images
    bar = figure.colorbar(image, location="bottom", aspect=42, shrink=0.8, pad=0.02)
    bar.ax.tick_params(labelsize=8)

    def save(name: str, title: str, values: Floats, ticks: dict[float, str], imt: str | None = None) -> None:
        image.set_data(values[pixels])
        records = _draw_records(axes, model.fit, imt) if model.fit and imt else None
        bar.set_ticks(list(ticks), labels=list(ticks.values()))
        bar.set_label(title, fontsize=9, color=INK)
        save_figure(figure, directory / f"{name}.png", dpi=_DPI)
        figure.set_layout_engine(None)
        if records:
            records.remove()

    title = model.earthquake.title
    name, _, facts = title.rpartition(": ") if len(title) > _LONGEST_TITLE else (title, "", "")
    set_title(axes, name[:_LONGEST_TITLE], facts)
    add_footer(figure, describe(model))
    observed = _draw_observations(axes, scenario)
    degrees: dict[float, str] = dict(enumerate(NUMERALS[:10], start=1))
    save("intensity", "Intensity (EMS-98)", shaking.intensity, degrees, "PGV")
    if scenario.second_opinion:
        mean = local_intensities(model.earthquake, shaking.sites, model.amplification)[MEAN]
        add_footer(figure, "Point source; the mean of five intensity equations; no records are used.")
        save("intensity_equations", "Intensity (EMS-98), second opinion", mean, degrees)
        add_footer(figure, describe(model))
    for dots in observed:
        dots.remove()
    for imt, column in zip(IMTS, COLUMNS, strict=True):
        title = f"Median {imt} ({'cm/s' if imt == 'PGV' else 'g'})"
        save(column, title, intensity_from(shaking.median(imt), imt), _motion_ticks(imt), imt)
    # The few pixels that fall on a station would flatten all the others.
    top = np.ceil(shaking.intensity_sigma.max() * 10) / 10
    bottom = min(np.floor(np.quantile(shaking.intensity_sigma, 0.001) * 10) / 10, top - 0.2)
    image.set(cmap=_SIGMA_COLOURS, clim=(bottom, top))
    ticks = {tick: f"{tick:.1f}" for tick in np.linspace(bottom, top, round(10 * (top - bottom)) + 1)}
    save("uncertainty", "Standard deviation of intensity", shaking.intensity_sigma, ticks)


def _frame(scenario: Scenario) -> Box:
    """Around the sites. The map of an earthquake that was recorded or felt also takes in the epicentre."""
    sites, earthquake = scenario.shaking.sites, scenario.model.earthquake
    west, south, east, north = box = frame_around(sites.lon, sites.lat)
    lon, lat, margin = earthquake.lon, earthquake.lat, _AROUND_EPICENTRE_DEG
    if not (scenario.model.stations or scenario.intensity_check) or (
        west < lon < east and south < lat < north
    ):
        return box
    return (
        min(west, lon - margin),
        min(south, lat - margin),
        max(east, lon + margin),
        max(north, lat + margin),
    )


def _fine_field(scenario: Scenario, box: Box) -> tuple[Shaking, Ints]:
    """The shaking to draw and the site of each pixel: the scenario's own grid if that is fine enough."""
    sites = scenario.shaking.sites
    lattice = find_lattice(sites.lon, sites.lat)
    fills = lattice and lattice.site.min() >= 0 and box == frame_around(sites.lon, sites.lat)
    if lattice and fills and len(lattice.lon) >= _CELLS_ACROSS:
        return scenario.shaking, lattice.site
    cells, pixels = _cells(box)
    return scenario.model.at(cells), pixels


def _cells(box: Box) -> tuple[Sites, Ints]:
    """The centres of square cells that fill the box, and their indices as (rows, columns)."""
    west, south, east, north = box
    rows = int(np.clip(_CELLS_ACROSS * (north - south) * stretch(box) / (east - west), 2, 2 * _CELLS_ACROSS))
    lon, lat = np.meshgrid(
        np.linspace(west, east, 2 * _CELLS_ACROSS + 1)[1::2], np.linspace(south, north, 2 * rows + 1)[1::2]
    )
    return Sites(lon.ravel(), lat.ravel()), np.arange(lon.size).reshape(lon.shape)


def _draw_field(axes: Axes, intensity: Floats, box: Box) -> None:
    west, south, east, north = box
    axes.imshow(
        intensity,
        cmap=SHAKEMAP_COLOURS,
        clim=(1, 10),
        extent=(west, east, south, north),
        origin="lower",
        aspect=stretch(box),
        interpolation="nearest",
    )
    axes.set_autoscale_on(False)


def _motion_ticks(imt: str) -> dict[float, str]:
    """Round motions, each at the intensity whose colour it has."""
    motions = np.outer(10.0 ** np.arange(-6, 3), [1, 3]).ravel()
    placed = zip(intensity_from(motions, imt).tolist(), motions, strict=True)
    return {at: f"{motion:.6f}".rstrip("0").rstrip(".") for at, motion in placed if 1 <= at <= 10}


def _draw_marks(axes: Axes, scenario: Scenario) -> None:
    sites = scenario.shaking.sites
    if len(sites) <= _MOST_MARKED_SITES:
        axes.plot(sites.lon, sites.lat, "s", ms=4, mfc="none", mec=INK, mew=0.8, zorder=5, label="Site")
    draw_towns(axes, sites if sites.names and len(sites) <= _MOST_MARKED_SITES else None)
    _draw_source(axes, scenario.model)
    if fit := scenario.model.fit:
        _draw_stations(axes, fit)
    add_legend(axes, loc="lower right", fontsize=7, frameon=True, edgecolor="none", handletextpad=0.2)


def _draw_source(axes: Axes, model: ShakingModel) -> None:
    for outline, upper_edge in fault_outlines(model.earthquake):
        axes.plot(*outline.T, color=INK, linewidth=0.6, zorder=7)
        axes.plot(*upper_edge.T, color=INK, linewidth=1.8, zorder=7)
    position = model.earthquake.lon, model.earthquake.lat
    axes.plot(*position, "*", ms=9, mfc="none", mec=INK, mew=0.8, zorder=8, label="Epicentre")


def _draw_stations(axes: Axes, fit: StationFit) -> None:
    sites, flagged = fit.stations.sites, fit.outlier.any(axis=0)
    for chosen, marker, label in (fit.used.any(axis=0), "^", "Station"), (flagged, "x", "Outlier"):
        if chosen.any():
            position = sites.lon[chosen], sites.lat[chosen]
            axes.plot(
                *position, marker, ms=_STATION_SIZE, mfc="none", mec=INK, mew=0.7, zorder=5, label=label
            )


def _draw_records(axes: Axes, fit: StationFit, imt: str) -> Artist:
    """Fill each station's triangle with the colour of its record."""
    sites, row = fit.stations.sites, IMTS.index(imt)
    used = fit.used[row]
    colours = SHAKEMAP_COLOURS((intensity_from(fit.recorded[row, used], imt) - 1) / 9)
    return axes.scatter(
        sites.lon[used], sites.lat[used], _STATION_SIZE**2, colours, marker="^", lw=0, zorder=4.5
    )


def _draw_observations(axes: Axes, scenario: Scenario) -> list[Artist]:
    """Dots for the intensities of the mapped earthquake."""
    if not scenario.intensity_check:
        return []
    seen = scenario.intensity_check.observations
    of_this = np.array([other == scenario.model.earthquake for other in seen.earthquakes])[seen.event]
    colours = SHAKEMAP_COLOURS((seen.intensity[of_this] - 1) / 9)
    return [
        axes.scatter(seen.sites.lon[of_this], seen.sites.lat[of_this], 16, colours, ec=INK, lw=0.4, zorder=4)
    ]


def write_residual_figure(model: ShakingModel, check: IntensityCheck, path: Path) -> None:
    """Residuals with their weighted trends, as in Figures 6 to 8 of Cauzzi et al. (2015)."""
    misfit = check.misfit
    trends = [("Rupture distance (km)", check.rrup, misfit.distance_slope, 100, "100 km")]
    if np.isfinite(misfit.magnitude_slope):
        trends.append(("Moment magnitude", check.mw, misfit.magnitude_slope, 1, "unit of Mw"))
    figure, panels = new_figure(1, len(trends), size=(7.5, 4), sharey=True)
    for axes, (label, x, slope, unit, per) in zip(panels, trends, strict=True):
        axes.axhline(0, color=INK, linewidth=0.6)
        axes.scatter(x, check.residual, 3 + 25 * check.weight, BLUE, alpha=0.45, linewidths=0)
        ends = np.array([x.min(), x.max()])
        axes.plot(ends, misfit.mean + slope * (ends - np.average(x, weights=check.weight)) / unit, color=RED)
        axes.set_xlabel(f"{label}\nTrend: {slope:+.2f} per {per}" if np.isfinite(slope) else label)
    panels[0].set_ylabel("Observed − predicted intensity")
    summary = f"Weighted mean {misfit.mean:+.2f}, std {misfit.std:.2f}, n = {misfit.count}"
    set_title(panels[0], "Intensity residuals", summary)
    add_footer(figure, f"Larger dots weigh more. {_origin(model, check)}")
    save_figure(figure, path, dpi=150)


def _origin(model: ShakingModel, check: IntensityCheck) -> str:
    observations = check.observations
    if observations.earthquakes == (model.earthquake,):
        return f"{model.earthquake.title}. {describe(model, records=False)}"
    return f"The earthquakes of {observations.path.name if observations.path else 'the observations'}."

"""Testing GSIMs against tables and recordings, and writing their adjustments."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from openquake.hazardlib.gsim.base import GMPE

from swiss_gsims.calibration.residuals.analysis import (
    ModelResiduals,
    ResidualAnalysis,
    model_residuals,
    rank,
    tree_residuals,
)
from swiss_gsims.calibration.residuals.exports import write_ranking, write_recordings, write_residuals
from swiss_gsims.calibration.residuals.recordings import Recordings, read_event_recordings, read_recordings
from swiss_gsims.calibration.verification import Check, check_table
from swiss_gsims.calibration.vs_kappa.exports import write_factors
from swiss_gsims.calibration.vs_kappa.factors import Derivation
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.errors import InputError
from swiss_gsims.figures.residuals import residual_figure
from swiss_gsims.figures.style import save_figure
from swiss_gsims.figures.vs_kappa import factor_figure
from swiss_gsims.files.output import optional_directory, staged_file_and_companions
from swiss_gsims.gsim.predict import parse_gsim
from swiss_gsims.progress import Progress, silent
from swiss_gsims.scenario.amplification import site_increments
from swiss_gsims.scenario.intensity import ln_amplification_at
from swiss_gsims.scenario.io.amplification_file import read_amplification
from swiss_gsims.strong_motion.reading import holds_recorded_events


def verify(
    gsim: str | GMPE,
    *tables: str | Path,
    tolerance: float | None = None,
    sigma_tolerance: float | None = None,
) -> list[Check]:
    """Check a GSIM against verification tables, as ``swisshaz verify`` does.

    IMTs that the GSIM lacks are left out with a warning.

    Parameters
    ----------
    gsim : str or GMPE
        Any GSIM that the engine knows, such as ``"SwissEF13(region=foreland, stress=60)"``.
    *tables : str or Path
        CSV files in the format of OpenQuake's tests.
    tolerance, sigma_tolerance : float, optional
        The allowed error of the median and of the standard deviations, in %. By default OpenQuake's own for
        the Swiss models, and 0.5 for others.

    Returns
    -------
    list of Check
        One for each table and result type. ``pandas.DataFrame(checks)`` makes a table of them.

    Examples
    --------
    >>> _ = Path("table.csv").write_text("rup_mag,dist_rrup,result_type,pga\\n6,10,MEAN,9", "utf-8")
    >>> [(check.result_type, check.passed) for check in verify("SwissEF13", "table.csv")]
    [('MEAN', False)]
    """
    if not tables:
        raise InputError("No verification table is given. Name at least one file.")
    limits = {"tolerance": tolerance, "sigma_tolerance": sigma_tolerance}
    return [check for table in tables for check in check_table(gsim, table, **limits)]


def analyse_residuals(
    recordings: str | Path,
    gsims: str | GMPE | Sequence[str | GMPE] | None = None,
    *,
    catalogue: Catalogue | str | Path | None = None,
    only_mw: bool = False,
    max_distance: float | None = None,
    amplification: str | Path | None = None,
    output: str | Path | None = None,
    overwrite: bool = False,
    progress: Progress = silent,
) -> ResidualAnalysis:
    """Compare GSIMs with recordings, as ``swisshaz residuals`` does.

    Parameters
    ----------
    recordings : str or Path
        A folder with ShakeMap input folders at any depth, one of their files, an ESM flatfile, or a table
        with ``event``, ``station``, ``mag`` (Mw), distances in km, and motions such as ``PGA`` in g.
    gsims : str, GMPE or sequence of them, optional
        Any GSIMs that the engine knows. By default the five models of the Swiss logic tree, each with the
        branches of the earthquake's tectonic region.
    catalogue : Catalogue, str or Path, optional
        Gives its Mw and hypocentre to each earthquake of ShakeMap or the ESM that it has.
    only_mw : bool
        Leave out the earthquakes whose magnitude is not known to be Mw.
    max_distance : float, optional
        Leave out the recordings beyond this rupture distance, in km.
    amplification : str or Path, optional
        A map of intensity increments, whose site terms are taken off the recordings. By default none.
    output : str or Path, optional
        A folder for the ranking, and each GSIM's residuals, standard deviations, figure and small-magnitude
        adjustment. By default nothing is written.
    overwrite : bool
        Also replace files that swiss-gsims did not write. An input is never replaced.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    ResidualAnalysis
        Each GSIM's bias, τ, φS2S and φSS, and their ranking.

    Examples
    --------
    >>> import numpy as np, pandas as pd
    >>> from swiss_gsims import predict
    >>> random = np.random.default_rng(1)
    >>> table = pd.DataFrame({"event": np.arange(200) // 10, "station": np.arange(200) % 10})
    >>> table = table.assign(mag=3 + table["event"] / 10, rrup=random.uniform(5, 150, 200))
    >>> median = predict("SwissEF13(stress=60)", "PGA", mag=table["mag"], rrup=table["rrup"]).ln_mean[0]
    >>> table.assign(PGA=np.exp(random.normal(median, 0.5))).to_csv("recordings.csv", index=False)
    >>> analyse_residuals("recordings.csv", ["SwissEF13(stress=10)", "SwissEF13(stress=60)"]).ranking[0].name
    'SwissEF13(stress=60)'
    """
    named = [gsims] if isinstance(gsims, str | GMPE) else gsims
    distinct = list({str(gsim): gsim for gsim in named or []}.values())
    if named is not None and not distinct:
        raise InputError("No GSIM is given. Name at least one.")
    with optional_directory(output, "residuals", overwrite=overwrite) as folder:
        classes = [type(parse_gsim(gsim) if isinstance(gsim, str) else gsim).__name__ for gsim in distinct]
        converted = holds_recorded_events(Path(recordings))
        if converted:
            data = read_event_recordings(Path(recordings), catalogue, only_mw=only_mw)
        elif catalogue is not None or only_mw:
            raise InputError(f"{recordings}: a table states Mw itself. Leave out --catalogue and --only-mw.")
        else:
            data = read_recordings(recordings)
        if max_distance is not None:
            data = data.within(max_distance)
        if amplification and amplification != "none":
            data = _on_rock(data, Path(amplification))
        models = [model_residuals(gsim, data, progress=progress) for gsim in distinct]
        models = models or tree_residuals(data, progress=progress)
        analysis = ResidualAnalysis(models, rank(models))
        if folder:
            write_ranking(analysis.ranking, folder / "ranking.csv")
            if converted:
                write_recordings(data.table, folder / "recordings.csv")
            names = classes or [model.name for model in models]
            for number, (model, name) in enumerate(zip(models, names, strict=True), start=1):
                _write_model(model, data, folder / f"{number}-{name}")
    return analysis


def _on_rock(recordings: Recordings, amplification: Path) -> Recordings:
    lon, lat = recordings.positions("station")
    if np.isnan(lon + lat).any():
        raise InputError(
            f"{recordings.table.origin}: an amplification map needs the station_lon and station_lat of every "
            "row. Add them, or leave out --amplification."
        )
    increments = site_increments(read_amplification(amplification), lon, lat)
    return recordings.on_rock(
        {period: ln_amplification_at(increments, period) for period in recordings.motions}
    )


def _write_model(model: ModelResiduals, recordings: Recordings, folder: Path) -> None:
    folder.mkdir()
    write_residuals(model, recordings, folder)
    if any(measure.partition for measure in model.by_period.values()):
        save_figure(residual_figure(model, recordings.stations), folder / "residuals.png", dpi=130)


def write_derivation(
    derivation: Derivation, path: str | Path, *, figure: bool = False, overwrite: bool = False
) -> None:
    """Write Vs-κ factors for `SwissAdjusted`, with the record of their derivation beside them.

    Parameters
    ----------
    derivation : Derivation
        What `derive_vs_kappa` returned.
    path : str or Path
        The CSV file, which gets ``period,low,mid,high`` with PGA as period 0.
    figure : bool
        Also draw the factors, as a PNG file of the same name.
    overwrite : bool
        Also replace files that swiss-gsims did not write. An input is never replaced.

    Examples
    --------
    >>> from swiss_gsims import derive_vs_kappa
    >>> write_derivation(derive_vs_kappa("AkkarEtAlRjb2014"), "asb14.csv")
    >>> sorted(path.name for path in Path().glob("asb14*"))
    ['asb14.csv', 'asb14.derivation.json']
    """
    with staged_file_and_companions(path, "adjust", overwrite=overwrite, inputs=derivation.files) as table:
        write_factors(derivation, table)
        if figure:
            save_figure(factor_figure(derivation), table.with_suffix(".png"), dpi=150)

"""The GSIMs beside OpenQuake's verification tables, and beside the engine's own Swiss classes."""

import numpy as np

from swiss_gsims.api.calibration import verify
from swiss_gsims.files.reference_data import locate
from swiss_gsims.gsim.predict import predict
from tests.support.gsim_references import differences_from_engine, reference_tables

from . import FIGURES, table

TITLE = "Ground-motion models"


def _table_rows() -> list[tuple[object, ...]]:
    folder, groups = locate("gsim_tables"), {}
    for gsim, name in reference_tables():
        for check in verify(gsim, folder / name):
            quantity = "median" if check.result_type == "MEAN" else "σ"
            groups.setdefault((f"`{gsim.partition('(')[0]}`", quantity), []).append(check)
    return [
        (
            *key,
            len(checks),
            f"{sum(check.count for check in checks):,}",
            f"{max(check.discrepancy for check in checks):.3f}",
            checks[0].tolerance,
            sum(check.failures for check in checks),
        )
        for key, checks in groups.items()
    ]


def _draw_spectra() -> None:
    from swiss_gsims.figures.style import BLUE, RED, add_legend, log_axis, new_figure, save_figure, set_title

    periods = np.unique(np.r_[np.geomspace(0.01, 4, 300).round(4), 3.999])
    imts = [f"SA({period})" for period in periods]
    figure, axes = new_figure(1, 2, size=(9, 3.6))
    for panel, magnitude in zip(axes, (4.5, 6.0), strict=True):
        for name, colour, width in (("AkkarBommer2010SWISS04", RED, 3), ("SwissAB10", BLUE, 1.5)):
            with np.errstate(all="ignore"):
                motion = np.exp(predict(name, imts, mag=magnitude, rjb=10, rake=0).ln_mean)
            panel.plot(periods, motion, color=colour, linewidth=width, label=name)
        panel.set(xlabel="Period (s)", ylabel="Median SA (g)", ylim=(2e-5, 1))
        log_axis(panel, "xy")
        set_title(panel, f"Mw {magnitude} at 10 km")
    add_legend(axes[1])
    FIGURES.mkdir(parents=True, exist_ok=True)
    save_figure(figure, FIGURES / "ab10_spectra.png", dpi=90)


def section() -> str:
    count, periods = 2000, np.geomspace(0.0103, 3.9, 80).round(4)
    rows = [(model, f"{percent:.4f}") for model, percent in differences_from_engine(count, periods).items()]
    _draw_spectra()
    header = ("Class", "Quantity", "Tables", "Values", "Largest error (%)", "Allowed (%)", "Values outside")
    return f"""
OpenQuake's verification tables for 10 bar and above, at OpenQuake's own tolerances. The σ tables hold the
average of the two φSS models.

{table(header, _table_rows())}

Between the tables' points, every branch of the `--sigma average` tree is compared with the engine's class for
it:
{count:,} random ruptures of Mw 3 to 7.8 and 2 to 300 km, at PGA and {len(periods)} periods from 0.01 to 4 s.
The periods at which [the engine's classes are unsound](gsims.md#differences-from-the-engines-classes) are
left out. The target is 0.5 %.

{table(("Model", "Largest difference in median, σ, τ or φ (%)"), rows)}

The figure shows the two ranges of periods in which AB10 departs from the engine's class on purpose.

![Spectra of SwissAB10 and of the engine's class](figures/ab10_spectra.png)
"""

"""Declustering against hmtk, and the diagnostics against the SED's labels and SUIhaz2015."""

import numpy as np

from swiss_gsims.catalogue.declustering import find_mainshocks
from swiss_gsims.catalogue.diagnostics.diagnosis import Diagnosis, diagnose_catalogue
from swiss_gsims.catalogue.events import Catalogue
from swiss_gsims.catalogue.options import ReadOptions
from swiss_gsims.catalogue.reading import read_catalogue
from swiss_gsims.files.reference_data import locate
from tests.support.hmtk import comparable, hmtk_mainshocks

from . import FIGURES, table

TITLE = "Catalogues"


def section() -> str:
    everything = read_catalogue(locate("swiss_catalog.csv"), options=ReadOptions(keep_types=("all",)))
    diagnosis = diagnose_catalogue(everything)
    return "\n\n".join([_declustering(diagnosis.earthquakes), _blasts(diagnosis), _completeness(diagnosis)])


def _declustering(earthquakes: Catalogue) -> str:
    rows = []
    for label, events in (
        ("As it is", earthquakes),
        ("Whole days, no equal magnitudes", comparable(earthquakes)),
    ):
        ours, theirs = find_mainshocks(events) == np.arange(len(events)), hmtk_mainshocks(events)
        for least, part in (("all", events.magnitude > -9), ("≥ 3", earthquakes.magnitude >= 3)):
            counts = (f"{np.sum(mask & part):,}" for mask in (part, ours, theirs))
            rows.append([label, least, *counts, f"{100 * np.mean((ours == theirs)[part]):.2f} %"])
    return f"""### Declustering against hmtk

The earthquakes of the SED's catalogue, with Grünthal's windows before and after each mainshock. hmtk drops
the time of day and orders equal magnitudes arbitrarily, so the second pair of rows takes both out of the
catalogue. hmtk also leaves out leap days and has a slightly shorter year, which moves the ends of windows.

{table(["Catalogue", "Mw", "Events", "Mainshocks", "hmtk's", "Classed alike"], rows)}"""


def _blasts(diagnosis: Diagnosis) -> str:
    from swiss_gsims.figures.catalogue import blast_hours_figure
    from swiss_gsims.figures.style import save_figure

    test = diagnosis.blasts
    save_figure(blast_hours_figure(test), FIGURES / "catalogue-blasts.png", dpi=90)
    rows = [
        [kind, f"{n:,}", f"{suspect:,}", f"{100 * suspect / n:.0f} %"]
        for kind, n, suspect in test.by_type()[:4]
    ]
    found, right = test.suspect[test.labelled_blast].mean(), test.labelled_blast[test.suspect].mean()
    return f"""### The day-to-night test against the SED's event types

The test sees only times, epicentres and magnitudes. It finds {100 * found:.0f} % of the events that the SED
labels as blasts or explosions, and {100 * right:.0f} % of its suspects carry such a label. It cannot find a
lone blast, and it suspects daytime earthquakes near a quarry.

{table(["The SED's type", "Tested", "Suspect", "Share"], rows)}

![The SED's events by hour of the day](figures/catalogue-blasts.png)"""


def _completeness(diagnosis: Diagnosis) -> str:
    history = diagnosis.mc
    before, after = (
        history.mc[(history.start >= start) & (history.end < end)].mean()
        for start, end in ((1990, 2002), (2002, 2009))
    )
    return f"""### Completeness over time

SUIhaz2015 (§4.4) finds that Mc fell by about 0.3 with the broadband network of 2002. Here it averages
{before:.2f} in 1990–2001 and {after:.2f} in 2002–2008, a fall of {before - after:.2f}."""

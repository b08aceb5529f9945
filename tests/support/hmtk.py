"""Declustering by the engine's hmtk, as a reference for ours."""

from dataclasses import replace

import numpy as np

from swiss_gsims.arrays import Bools
from swiss_gsims.catalogue.events import Catalogue


def hmtk_mainshocks(events: Catalogue) -> Bools:
    """The events that hmtk's Gardner-Knopoff declustering keeps."""
    from openquake.hmtk.seismicity.catalogue import Catalogue as HmtkCatalogue
    from openquake.hmtk.seismicity.declusterer.dec_gardner_knopoff import GardnerKnopoffType1
    from openquake.hmtk.seismicity.declusterer.distance_time_windows import GruenthalWindow

    month, day = np.transpose([(moment.month, moment.day) for moment in events.time.tolist()])
    theirs = HmtkCatalogue()
    theirs.data |= {"year": events.year, "month": month, "day": day, "magnitude": events.magnitude}
    theirs.data |= {"longitude": events.lon, "latitude": events.lat}
    settings = {"time_distance_window": GruenthalWindow(), "fs_time_prop": 1.0}
    return GardnerKnopoffType1().decluster(theirs, settings)[1] == 0


def comparable(events: Catalogue) -> Catalogue:
    """Without what hmtk does not see: the time of day, and which of two equal magnitudes came first."""
    magnitude = events.magnitude - 1e-12 * np.arange(len(events))
    return replace(events, time=events.time.astype("M8[D]").astype("M8[us]"), magnitude=magnitude)

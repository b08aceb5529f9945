"""Catalogues of known events, written with agencies' habits in random combinations."""

import random
import warnings
from datetime import datetime, timedelta

import numpy as np
import pytest

from swiss_gsims.errors import InputError

PLACEHOLDERS = "", "-9.9", "-99", "-999.0", "99.9", "NaN", "-.-", "n/a", "****"

#: Names of columns, and how a time is written in each.
DATES = [
    {"Date": "{:%Y-%m-%d}"},
    {"Datum": "{:%Y/%m/%d}"},
    {"Giornata": "{:%Y-%m-%d}"},
    {"date": "{:%Y%m%d}"},
    {"YR": "{0.year}", "MO": "{0.month}", "DY": "{0.day}"},
    {"yyyy": "{:%Y}", "mm": "{:%m}", "dd": "{:%d}"},
    {"Anno": "{0.year}.0", "Me": "{0.month}.0", "Gi": "{0.day}.0"},
]
CLOCKS = [
    {"Time": "{:%H:%M:%S}"},
    {"Time (UTC)": "{:%H%M%S}"},
    {"Uhrzeit": "{:%H.%M.%S}"},
    {"Heure": "{:%Hh%Mm%Ss}"},
    {"K": "{:%H:%M:%S}.0"},
    {"HRMN": "{0.hour}{0:%M}", "SEC": "{0.second}"},
    {"Hr:Mi": "{:%H:%M}", "Sc": "{:%S}.00"},
    {"Ho": "{0.hour}", "Mi": "{0.minute}", "Se": "{0.second}"},
    {"H": "{:%H}", "M": "{:%M}", "S": "{:%S}"},
]
STAMPS = [
    {"time_string": "{:%Y-%m-%dT%H:%M:%S}"},
    {"UTC-Zeit": "{:%Y-%m-%d %H:%M:%S}"},
    {"When": "{:%Y-%m-%dT%XZ}"},
]


def known_events(rng):
    """A sequence whose shocks differ only in time, among other earthquakes."""
    start = datetime(rng.randint(1950, 2019), rng.randint(1, 12), rng.randint(1, 28), 0, 10)
    events = []
    for n in range(rng.randint(4, 9)):
        time = start + timedelta(days=200 * max(n - 2, 0), hours=2 * n, seconds=rng.randrange(7000))
        depth = rng.choice([np.nan, *range(2, 25)]) if n else 6
        place = (
            round(rng.uniform(6, 10.4), 2),
            round(rng.uniform(46, 47.7), 2),
            depth,
            rng.randint(41, 65) / 10,
        )
        events.append((time, *(events[0][1:] if n in (1, 2) else place)))
    return events


def columns_of(events, rng):
    """Groups of neighbouring columns, each a list of names with their cells."""
    times, lon, lat, depth, mw = zip(*events, strict=True)
    unknown, metres, rows = rng.choice(PLACEHOLDERS), rng.random() < 0.3, range(len(events))
    forms = rng.choice(STAMPS) if rng.random() < 0.3 else rng.choice(DATES) | rng.choice(CLOCKS)
    depth_name = "Depth [m]" if metres else rng.choice(["depth", "Z", "DepDef", "Tiefe (km)"])
    no_depth = "-9999" if metres else unknown
    groups = [
        [(name, [form.format(time) for time in times]) for name, form in forms.items()],
        [(rng.choice(["Lon", "LonDef", "Länge"]), lon)],
        [(rng.choice(["Lat", "LatDef", "Breite"]), lat)],
        [(depth_name, [no_depth if np.isnan(km) else km * 1000**metres for km in depth])],
    ]
    is_local = [rng.random() < 0.5 for _ in rows]
    written = [round(value + 0.3 * local, 1) for value, local in zip(mw, is_local, strict=True)]
    if rng.random() < 0.5:
        blank = rng.choice([unknown, "0", "0.0", "9.99"])
        groups += [
            [(name, [written[n] if is_local[n] == (name == "ML") else blank for n in rows])]
            for name in ("ML", "Mw")
        ]
        groups.append([("MD", [rng.choice([blank, "3.3"]) for _ in rows])])
    else:
        types = ["MLh" if local else "mww" for local in is_local]
        groups += [[("Mag", written)], [(rng.choice(["MagType", "Type"]), types)]]
    distractions = {
        "Lokalzeit": [f"{time + timedelta(hours=2):%Y-%m-%d %H:%M:%S}" for time in times],
        "updated": ["2020-05-06 07:08:09"] * len(events),
        "type": [rng.choice(["BDC", "SS", ""]) for _ in rows],
        "mo": [f"{rng.uniform(1.01, 1.99):.2f}" for _ in rows],
        "ms": [rng.randint(100, 900) for _ in rows],
        "EventID": [rng.choice(["0", "-999"])] * len(events),
        "N": [n + 1 for n in rows],
    }
    groups += [[pair] for pair in distractions.items() if rng.random() < 0.3]
    rng.shuffle(groups)
    return [column for group in groups for column in group]


def written_file(events, rng):
    names, columns = zip(*columns_of(events, rng), strict=True)
    separator = rng.choice([",", ";", "\t", "|", " , "])
    lines = [separator.join(map(str, row)) for row in zip(*columns, strict=True)]
    lines += rng.sample(lines, rng.randint(0, 1))
    rng.shuffle(lines)
    return "\n".join([rng.choice(["", "A catalogue\n", "#"]) + separator.join(names), *lines])


@pytest.mark.parametrize("seeds", [range(40), pytest.param(range(40, 300), marks=pytest.mark.slow)], ids=str)
def test_any_combination_of_habits_gives_the_same_events_or_a_refusal(read, seeds):
    refused = 0
    for seed in seeds:
        rng = random.Random(seed)
        truth = known_events(rng)
        text = written_file(truth, rng)
        try:
            with warnings.catch_warnings(action="ignore"):
                events = read(text)
        except InputError:
            refused += 1
            continue
        assert events.time.tolist() == [event[0] for event in truth], text
        found = np.column_stack([events.lon, events.lat, events.depth, events.magnitude])
        np.testing.assert_allclose(found, [event[1:] for event in truth], err_msg=text)
    assert refused <= len(seeds) / 20

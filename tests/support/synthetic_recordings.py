"""Recordings of known truth."""

import numpy as np

TAU, PHI_S2S, PHI_SS = 0.35, 0.5, 0.45
#: a, b, c, d and r_max, close to the published ones of Akkar & Bommer (2010) but for r_max.
COEFFICIENTS = (1.4, 1.25, 1.0, -0.3, 80.0)


def network(seed, events=300, stations=60, each=15):
    """Events, stations, magnitudes, distances in km and scatter; some stations record far more often."""
    rng = np.random.default_rng(seed)
    activity = rng.dirichlet(np.full(stations, 2.0))
    event = np.repeat(np.arange(events), each)
    station = np.concatenate([rng.choice(stations, each, replace=False, p=activity) for _ in range(events)])
    magnitude = rng.uniform(2.5, 6.0, events).round(2)[event]
    distance = np.exp(rng.uniform(np.log(5), np.log(200), len(event))).round(1)
    scatter = rng.normal(0, TAU, events)[event] + rng.normal(0, PHI_S2S, stations)[station]
    return event, station, magnitude, distance, scatter + rng.normal(0, PHI_SS, len(event))


def delta(magnitude, distance, coefficients=COEFFICIENTS):
    """Eq. 4 and 5 of Edwards et al. (2016), as printed."""
    a, b, c, d, r_max = coefficients
    clipped = np.maximum(np.minimum(distance, r_max), 10)
    return (np.maximum(5.5 - magnitude, 0) / a) ** b * (c + d * np.log(clipped / 20))


def write_recordings(path, gsim, seed=1, **size):
    """A table of PGA and SA(1.0) that follow ``gsim`` less δ, on rock of 620 m/s."""
    from swiss_gsims.gsim.predict import predict

    event, station, magnitude, distance, scatter = network(seed, **size)
    means = predict(gsim, ["PGA", "SA(1.0)"], mag=magnitude, rjb=distance, rake=0, vs30=620).ln_mean
    motions = np.exp(means - delta(magnitude, distance) + scatter)
    rows = zip(event, station, magnitude, distance, *motions, strict=True)
    lines = [f"E{e},S{s},{m},{r},620,0,{pga:.5g},{sa:.5g}\n" for e, s, m, r, pga, sa in rows]
    path.write_text("event,station,mag,rjb,vs30,rake,PGA,SA(1.0)\n" + "".join(lines), encoding="utf-8")
    return path

"""Which family and which model a GSIM belongs to, for breaking hazard down by them."""

from openquake.hazardlib.gsim.base import GMPE

from swiss_gsims.gsim.engine_coefficients import NAME_STEMS

FAMILIES = STOCHASTIC, EMPIRICAL = "stochastic", "empirical"


def classify(gsim: GMPE) -> tuple[str, str]:
    """The family and the model's short name, alike for our classes and the engine's Swiss ones.

    Any other GSIM counts as empirical, under the name of its class.

    >>> from swiss_gsims.gsim.predict import parse_gsim
    >>> [classify(parse_gsim(name)) for name in ("SwissCY08", "EdwardsFah2013Alpine60Bars", "BindiEtAl2011")]
    [('empirical', 'CY08'), ('stochastic', 'EF13'), ('empirical', 'BindiEtAl2011')]
    """
    name = type(gsim).__name__
    for model, stem in NAME_STEMS.items():
        if name.startswith(stem):
            return (STOCHASTIC if model == "EF13" else EMPIRICAL), model
    return getattr(gsim, "FAMILY", EMPIRICAL), getattr(gsim, "MODEL", name)

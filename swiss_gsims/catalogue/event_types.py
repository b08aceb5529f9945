"""The types of events: QuakeML's names, their translations, and the codes of ISF and of some networks."""

from swiss_gsims.files.tabular.headers import simplify

#: Our types for an event that a historical catalogue doubts, and for one that its agency has withdrawn.
DOUBTFUL, REJECTED = "doubtful", "rejected"

_EVENT_TYPES = {
    "earthquake": "earthquakes eq ke fe de se le re quake tectonic erdbeben beben séisme tremblementdeterre "
    "terremoto sisma",
    "": "notreported unknown undefined uk u na nan null none unbekannt inconnu sconosciuto 99 999",
    "quarry blast": "qb quarry blast km sm steinbruchsprengung tirdecarrière",
    "explosion": "ex kh sh kx sx sprengung esplosione",
    "nuclear explosion": "kn sn nt",
    "rock burst": "kr sr",
    "induced or triggered event": "induced inducedearthquake ki si induziert induziertesbeben "
    "induzierteserdbeben induit séismeinduit indotto terremotoindotto",
    "landslide": "ls erdrutsch glissementdeterrain frana",
    "rockslide": "rockfall felssturz bergsturz éboulement",
}
_BY_WORD = {simplify(word): kind for kind, words in _EVENT_TYPES.items() for word in (kind, *words.split())}

#: Parts of the names of QuakeML's other event types.
_OTHER_EVENTS = (
    "explosion blast induced collapse slide avalanche icequake meteor boom crash burst eruption thunder "
    "otherevent notexisting notlocatable anthropogenic injection extraction reservoir roadcut acoustic "
    f"atmospheric {DOUBTFUL} {REJECTED}"
)

_DOUBTFUL = {"fake", "false", "questionable", "uncertain", "doubtful", "unsicher", "fraglich", "incertain"}


def event_type(cell: str) -> str:
    """QuakeML's name for an event type if we know it, else the cell in lower case; empty if unstated.

    >>> event_type("Séisme"), event_type("QB"), event_type("Ice_quake")
    ('earthquake', 'quarry blast', 'ice quake')
    """
    return _BY_WORD.get(simplify(cell), " ".join(cell.lower().replace("_", " ").split()))


def is_known_type(kind: str) -> bool:
    """Whether a result of `event_type` is understood, and not perhaps a misspelt earthquake."""
    return kind in _EVENT_TYPES or any(part in simplify(kind) for part in _OTHER_EVENTS.split())


def is_doubtful(certainty: str) -> bool:
    """Whether a historical catalogue doubts that the event took place."""
    return simplify(certainty) in _DOUBTFUL


def is_rejected(status: str) -> bool:
    """Whether an evaluation status withdraws an origin or a magnitude."""
    return simplify(status) in ("rejected", "deleted")

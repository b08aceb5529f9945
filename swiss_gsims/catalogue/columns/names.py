"""The names of a catalogue's columns and event types, in English, German, French and Italian."""

from swiss_gsims.files.tabular.headers import simplify
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS

#: Columns that hold one scale each, by key.
SCALE_COLUMNS = {"mw": "Mw", "ml": "ML", "ms": "Ms", "mb": "mb", "md": "Md"}

COLUMNS = {
    **COORDINATE_COLUMNS,
    "id": "eventid id publicid evid eqid ereignisid identifiant",
    "date": "date datum data eventdate origindate utcdate",
    "time": "origintime utctime datetime time timevalue eventtime timestamp herdzeit datumzeit datumuhrzeit "
    "zeit uhrzeit dateheure dateetheure temps dataora dataeora tempoorigine tempo orario utc "
    "localtime lokalzeit ortszeit heurelocale oralocale",
    "year": "year jahr année an anno yr yyyy decimalyear decyear",
    "month": "month monat mois mese mo",
    "day": "day tag jour giorno dy da dd",
    "hour": "hour stunde heure ora hr ho hh std",
    "minute": "minute minutes minuto minuti min mi",
    "second": "second seconds sekunde seconde secondo secondi sec sek se sc ss",
    "precision": "timeprecision",
    "depth": "depth depthvalue focaldepth tiefe herdtiefe profondeur profondità prof dep evdp depdef",
    "magnitude": "magnitude mag magnitudo magnitudemagvalue magnitudevalue stärke staerke m",
    "magnitude_type": "magnitudetype magtype mtype typemag magnitudentyp magnitudetyp magtyp magnitudenart "
    "typedemagnitude typemagnitude tipomagnitudo tipodimagnitudo",
    "mw": "mw momentmagnitude momentenmagnitude magnitudemw magmw magnitudedemoment magnitudomomento mwdef",
    "ml": "ml mlh mlhc mlv localmagnitude lokalmagnitude magnitudeml magml magnitudelocale magnitudolocale",
    "ms": "",
    "mb": "",
    "md": "",
    "magnitude_error": "sigmamagnitude magerror magnitudeerror magnitudeuncertainty magnitudemaguncertainty "
    "sigmamw mwunc mwerror ermwdef magnitudenfehler",
    "horizontal_error": "horizontalerror horizontaluncertainty semimajor90 erh",
    "depth_error": "deptherror depthuncertainty erz tiefenfehler",
    "original_magnitude": "",
    "original_type": "originalmagnitudetype",
    "event_type": "eventtype evtype etype ereignistyp ereignisart typedévénement typeévénement tipoevento "
    "tipodievento type typ tipo art",
    "certainty": "certainty eventcertainty",
    "agency": "agency agencyid author net agentur agence agenzia",
    "place": "place comment eventlocationname location loc locality epicentralarea ort lieu luogo località",
}

_EVENT_TYPES = {
    "earthquake": "earthquakes eq ke fe de se quake tectonic erdbeben beben séisme tremblementdeterre "
    "terremoto sisma",
    "": "notreported unknown undefined uk na nan null none unbekannt inconnu sconosciuto",
    "quarry blast": "qb quarry blast km sm steinbruchsprengung tirdecarrière",
    "explosion": "ex kh sh sprengung esplosione",
    "induced or triggered event": "induced inducedearthquake ki si induziert induit indotto",
    "landslide": "ls erdrutsch glissementdeterrain frana",
    "rockslide": "rockfall felssturz bergsturz éboulement",
}
_BY_WORD = {simplify(word): kind for kind, words in _EVENT_TYPES.items() for word in (kind, *words.split())}

#: Parts of the names of QuakeML's other event types, and of ours for doubtful events.
_OTHER_EVENTS = (
    "explosion blast induced collapse slide avalanche icequake meteor boom crash burst eruption thunder "
    "otherevent notexisting notlocatable anthropogenic injection extraction reservoir roadcut acoustic "
    "atmospheric doubtful"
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

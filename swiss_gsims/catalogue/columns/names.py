"""The names of a catalogue's columns, in several languages and as agencies shorten them."""

import re

from swiss_gsims.files.tabular.headers import simplify
from swiss_gsims.geo.coordinates import COORDINATE_COLUMNS

#: Columns that hold one scale each, by key.
SCALE_COLUMNS = {"mw": "Mw", "ml": "ML", "ms": "Ms", "mb": "mb", "md": "Md"}

COLUMNS = {
    **COORDINATE_COLUMNS,
    "id": "eventid id publicid evid eqid ereignisid identifiant eventcode",
    "date": "date datum data eventdate origindate fecha tarih yyyymmdd yyymmdd ddmmyyyy",
    "time": "origintime utctime datetime time timevalue timestring timeorig origtime eventtime timestamp "
    "herdzeit datumzeit datumuhrzeit zeit uhrzeit dateheure dateetheure temps dataora dataeora tempoorigine "
    "tempo orario utc localtime lokalzeit ortszeit heurelocale oralocale timeofday otime saat "
    "hhmmssss hhmmsss hhmmss hrmnsec hrmn hrmi hrmin hrmm hhmm",
    "year": "year jahr année an anno yr yyyy decimalyear decyear año",
    "month": "month monat mois mese mo mes",
    "day": "day tag jour giorno dy da dd dia",
    "hour": "hour hours stunde heure ora hora hr ho hh std",
    "minute": "minute minutes minuto minuti min mi mn",
    "second": "second seconds sekunde seconde secondo secondi segundo sec secs sek se sc ss",
    "precision": "timeprecision",
    "depth": "depth depthvalue focaldepth tiefe herdtiefe profondeur profondità profundidad prof dep evdp "
    "depdef depthkm z h",
    "magnitude": "magnitude mag magnitudo magnitud magnitudemagvalue magnitudevalue stärke staerke m",
    "magnitude_type": "magnitudetype magtype mtype typemag magnitudentyp magnitudetyp magtyp magnitudenart "
    "typedemagnitude typemagnitude tipomagnitudo tipodimagnitudo tipomag magscale type typ tipo m",
    "mw": "mw momentmagnitude momentenmagnitude magnitudemw magmw magnitudedemoment magnitudomomento "
    "mwdef maw",
    "ml": "ml mlh mlhc mlv localmagnitude lokalmagnitude magnitudeml magml magnitudelocale magnitudolocale",
    "ms": "ms magnitudems magms",
    "mb": "mb magnitudemb magmb",
    "md": "md magnitudemd magmd",
    "magnitude_error": "sigmamagnitude magerror magnitudeerror magnitudeuncertainty magnitudemaguncertainty "
    "sigmamw sigmw mwunc mwerror ermwdef daw magnitudenfehler",
    "horizontal_error": "horizontalerror horizontaluncertainty semimajor90 erh",
    "depth_error": "deptherror depthuncertainty erz tiefenfehler",
    "original_magnitude": "",
    "original_type": "originalmagnitudetype",
    "event_type": "eventtype evtype etype ereignistyp ereignisart typedévénement typeévénement tipoevento "
    "tipodievento type typ tipo art et",
    "certainty": "certainty eventcertainty",
    "status": "evaluationstatus originstatus status",
    "agency": "agency agencyid author net agentur agence agenzia dienst",
    "place": "place comment eventlocationname locationname location loc locality epicentralarea ort lieu "
    "luogo località",
}

#: Names that mean a part of the time only in a run, such as ``yyyy mm dd hh mm ss`` or ``H M S``.
NAMES_IN_A_RUN = {
    "year": "y yy a aaaa j jjjj",
    "month": "m mm me mn mon mth",
    "day": "d t tt j jj g gg gi",
    "hour": "h or",
    "minute": "m mm",
    "second": "s ssss sss",
}

#: Names for the uncertainty of the column before them.
UNCERTAINTY = {"unc", "uncertainty", "err", "error", "sigma"}

#: A zone in a column's name. Only UTC itself is not local.
UTC = re.compile(r"(?:utc|gmt|(?<![a-z])(?:ut|tu)(?![a-z]))(?! ?[-+−] ?0?[1-9])", re.IGNORECASE)
LOCAL = re.compile(
    r"(?i:lo[ck]ale?|ortszeit|(?:utc|gmt) ?[-+−] ?\d+(?::\d\d)?|(?<![a-z])(?:ces?t|mes?z|lt)(?![a-z]))"
    r"|(?<=[(\[ _])(?!GMT)[A-Z]{2,3}T\b"
)


def names_of(key: str) -> list[str]:
    """The simplified names of a key's column, best first."""
    names = COLUMNS[key]
    return [simplify(name) for name in (*(names.split() if isinstance(names, str) else names), key)]

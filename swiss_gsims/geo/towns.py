"""Towns and villages of Switzerland and Liechtenstein, by name. Positions are from GeoNames."""

import csv
import difflib
import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from importlib.resources import files

import numpy as np

from swiss_gsims.errors import InputError
from swiss_gsims.geo.sites import Sites

_DATA = files("swiss_gsims") / "data"


@dataclass(frozen=True, eq=False)
class Town:
    """A place with its local name, its canton's two letters and its centre in degrees."""

    name: str
    canton: str
    lon: float
    lat: float
    other_names: tuple[str, ...] = ()
    translations: Mapping[str, str] = field(default_factory=dict)

    def name_in(self, language: str) -> str:
        """The name in ``en``, ``de``, ``fr`` or ``it``."""
        return self.translations.get(language, self.name)


@lru_cache(maxsize=1024)  # the index of towns asks for the same cantons and names again and again
def fold(name: str) -> str:
    """A name without the differences that people do not mean: case, accents, punctuation, St.

    >>> fold("Zürich") == fold("ZUERICH") == fold("Zurich"), fold("St-Maurice") == fold("Saint Maurice")
    (True, True)
    """
    plain = unicodedata.normalize("NFKD", name.casefold())
    if not plain.isascii():
        plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    words = ["st" if word in ("saint", "sankt") else word for word in re.findall(r"[^\W_]+", plain)]
    return re.sub(r"(?<=[aou])e", "", " ".join(words))


def find_town(name: str) -> Town:
    """The town of this name, in any national spelling. A canton picks among namesakes: ``Reinach BL``.

    >>> find_town("Sitten").name
    'Sion'
    """
    key = fold(name)
    if found := towns_by_spelling().get(key):
        if len(found) == 1:
            return found[0]
        choices = ", ".join(f"'{town.name} {town.canton}'" for town in found)
        raise InputError(f"Several places are called {name!r}. Add the canton: {choices}.")
    known = {key: found[0].name for index in _indexes()[:2] for key, found in index.items()}
    close = dict.fromkeys(known[match] for match in difflib.get_close_matches(key, known, cutoff=0.75))
    hint = f" Did you mean {' or '.join(close)}?" if close else ""
    raise InputError(
        f"{name!r} is neither a file nor a known Swiss town.{hint} "
        "Other places are given as lon,lat or in a CSV file."
    )


@cache
def towns_by_spelling() -> dict[str, list[Town]]:
    """For each folded name, with or without a canton, its town or its namesakes. The page searches it too."""
    table: dict[str, list[Town]] = {}
    for index in _indexes():
        for key, found in index.items():
            # Namesakes within one canton cannot be told apart by name: the table lists the largest first.
            by_canton = {town.canton: town for town in reversed(found)}
            table.setdefault(key, [by_canton[canton] for canton in sorted(by_canton)])
    for index in _indexes():
        for key, found in index.items():
            for town in found:
                table.setdefault(f"{key} {fold(town.canton)}", [town])
    return table


def main_towns() -> Sites:
    """The towns for maps and summary tables, the most prominent first."""
    return as_sites(_main_towns())


def all_towns() -> Sites:
    """Every known place, the largest first."""
    return as_sites(_all_towns())


def as_sites(towns: Iterable[Town]) -> Sites:
    """Towns as named sites."""
    lon, lat, names = zip(*((town.lon, town.lat, town.name) for town in towns), strict=True)
    return Sites(np.array(lon), np.array(lat), names)


@cache
def _main_entries() -> dict[str, dict[str, str]]:
    entries = tomllib.loads((_DATA / "main_towns.toml").read_text(encoding="utf-8"))["towns"]
    return {entry.pop("listed", entry["name"]): entry for entry in entries}


@cache
def _all_towns() -> tuple[Town, ...]:
    unclaimed = dict(_main_entries())
    towns = []
    for row in csv.DictReader((_DATA / "towns.csv").read_text(encoding="utf-8").splitlines()):
        others = tuple(filter(None, row["other_names"].split("|")))
        town = Town(row["name"], row["canton"], float(row["lon"]), float(row["lat"]), others)
        if entry := unclaimed.pop(town.name, None):
            town = replace(town, name=entry["name"], translations=entry)
        towns.append(town)
    return tuple(towns)


def _main_towns() -> list[Town]:
    by_name = {town.name: town for town in _all_towns() if town.translations}
    return [by_name[entry["name"]] for entry in _main_entries().values()]


@cache
def _indexes() -> tuple[dict[str, list[Town]], ...]:
    """Towns by folded name, in the order of trust: main towns, official names, other names, first words."""
    indexes: tuple[dict[str, list[Town]], ...] = tuple(defaultdict(list) for _ in range(4))
    for town in _all_towns():
        short = re.split(r"-| (?:am|an|bei|im) ", town.name)[:1]
        spellings = town.translations.values(), [town.name, *town.name.split("/")], town.other_names, short
        for index, names in zip(indexes, spellings, strict=True):
            for key in {fold(name) for name in names} - {"st"}:
                index[key].append(town)
    return indexes

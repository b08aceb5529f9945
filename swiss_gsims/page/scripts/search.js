// Finding a town by name, in the table of spellings that the command line uses.

const MOST_OFFERED = 5;

/** As `fold` in geo/towns.py. */
function fold(name) {
  const plain = name.toLowerCase().replaceAll("ß", "ss").normalize("NFKD").replace(/\p{M}/gu, "");
  return (plain.match(/[\p{L}\p{N}]+/gu) ?? [])
    .map((word) => (["saint", "sankt"].includes(word) ? "st" : word))
    .join(" ")
    .replace(/([aou])e/g, "$1");
}

/** Select the town that a name means. A namesake or the start of a name selects nothing, and gets an offer. */
function searchTown(typed) {
  const key = fold(typed);
  const found = Object.hasOwn(data.spellings, key) ? data.spellings[key] : [];
  const ofRun = data.places.find((place) => place.name && fold(place.name) === key);
  let message = "";
  if (ofRun) state.place = ofRun;
  else if (found.length === 1) selectTown(data.towns[found[0]]);
  else if (key) {
    const begun = Object.entries(data.spellings).filter(([spelling]) => spelling.startsWith(key));
    const indices = new Set(found.length ? found : begun.flatMap(([, towns]) => towns));
    const names = [...indices].filter((index) => index >= 0).map((index) => data.towns[index].name);
    message = names.length
      ? say("search.choose", { names: names.slice(0, found.length || MOST_OFFERED).join(", ") })
      : say("search.unknown");
  }
  byId("search-result").textContent = message;
}

/** A listed place has the town's name in each language. */
function selectTown(town) {
  state.place = data.places.find(({ lon, lat }) => lon === town.lon && lat === town.lat) ?? town;
}

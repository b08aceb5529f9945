// What the reader has chosen. The address keeps it, so that a view can be bookmarked.

const indexed = (items, label) => items.map((item, index) => [String(index), label(item)]);

/** For each drop-down list, its options as pairs of value and label. */
const OPTIONS = {
  measure: () => indexed(data.measures, measureName),
  returnPeriod: () => indexed(data.returnPeriods, ({ years }) => yearsText(years)),
  statistic: () => indexed(data.statistics, statisticName),
  intensity: () => indexed(data.intensities, (degree) => say(`intensity.${degree}`)),
  magnitude: () => indexed(data.magnitudes, (magnitude) => say("magnitude.option", { magnitude })),
  radius: () => indexed(data.radii, (radius) => `${radius} km`),
  years: () => indexed(data.spans, yearsText),
  soil: () => ["reference", "local"].map((soil) => [soil, say(`soil.${soil}`)]),
  zone: () => [["", say("sia.none")], ...data.sia.zones.map((zone) => [zone, zone])],
  ground: () => Object.keys(data.sia.spectra).map((ground) => [ground, say(`ground.${ground}`)]),
};

/** Each value is that of its control; `place` is {lon, lat} and, if it has one, a name. */
const state = { ...data.defaults, map: "hazard", zone: "", ground: "A", place: firstPlace() };

function firstPlace() {
  const { sites } = data.points;
  const [west, south, east, north] = data.frame;
  return (
    data.places[0] ?? positionOf(sites, nearest(sites, { lon: (west + east) / 2, lat: (south + north) / 2 }))
  );
}

/** Select a position, under the name of a place if one lies exactly there. */
function selectPosition(position) {
  const isThere = ({ lon, lat }) => lon === position.lon && lat === position.lat;
  state.place = data.places.find(isThere) ?? data.towns.find(isThere) ?? position;
}

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const wanted = [given.get("language"), ...navigator.languages.map((tag) => tag.slice(0, 2))];
  language = wanted.find((code) => Object.hasOwn(data.texts, code)) ?? "en";
  for (const [name, options] of Object.entries(OPTIONS)) {
    if (options().some(([value]) => value === given.get(name))) state[name] = given.get(name);
  }
  if (Object.hasOwn(LAYERS, given.get("map"))) state.map = given.get("map");
  const [lon, lat] = ["lon", "lat"].map((name) => parseFloat(given.get(name)));
  const [west, south, east, north] = data.frame;
  if (lon >= west && lon <= east && lat >= south && lat <= north) selectPosition({ lon, lat });
}

function writeAddress() {
  const { place, ...choices } = state;
  const query = new URLSearchParams({ language, ...choices, lon: place.lon, lat: place.lat });
  try {
    history.replaceState(null, "", `#${query}`);
  } catch {
    // Some browsers refuse this in a frame, or when it happens often. Only the bookmark is lost.
  }
}

// Connects the controls to the state, and the state to what is shown.

const shown = {};
let drawing = Promise.resolve();
let waiting = 0;

/** Redraw once earlier redraws are done; of several that wait, only the last one runs. */
function update() {
  const main = document.querySelector("main");
  main.setAttribute("aria-busy", true);
  waiting++;
  drawing = drawing
    .then(() => (waiting === 1 ? draw() : undefined))
    .catch(reportError)
    .then(() => main.setAttribute("aria-busy", --waiting > 0));
}

async function draw() {
  const name = state.place.name ? placeName(state.place) : coordinates(state.place);
  showChoices(name);
  writeAddress();
  shown.layer = await currentLayer();
  showLayer(shown.layer, name);
  shown.site = nearest(data.points.sites, state.place);
  byId("site-title").textContent = say("site.title", { name });
  shown.curve = await drawCurve(shown.site);
  shown.spectrum = await drawSpectrum(shown.site);
}

function showChoices(name) {
  for (const name of Object.keys(OPTIONS)) byId(name).value = state[name];
  for (const radio of all("[name=map]")) radio.checked = radio.value === state.map;
  for (const field of all("[data-maps]")) field.hidden = !field.dataset.maps.includes(state.map);
  const listed = data.places.indexOf(state.place);
  Object.assign(byId("place").options[0], {
    text: listed < 0 ? name : "",
    hidden: listed >= 0,
    disabled: listed >= 0,
  });
  byId("place").value = listed;
}

function showLayer(layer, name) {
  byId("map-missing").hidden = !layer.missing;
  byId("map-missing").textContent = layer.missing ? say(layer.missing) : "";
  byId("map-view").hidden = Boolean(layer.missing);
  if (layer.missing) return;
  const value = layer.values[layer.selected];
  const known = !Number.isNaN(value);
  const position = coordinates(positionOf(layer.points, layer.selected));
  byId("map-title").textContent = layer.title;
  byId("place-name").textContent = name;
  byId("value").textContent = known ? layer.valueText(value) : "–";
  byId("value-words").textContent = known ? layer.valueWords(value) : say("missing.value");
  byId("position").textContent = state.place.name ? say("site.position", { position }) : "";
  byId("meaning").replaceChildren(...layer.meaning.map((sentence) => html("p", {}, sentence)));
  drawMap(layer);
  drawLegend(layer);
}

function showLanguage() {
  translatePage();
  const places = [["-1", ""], ...indexed(data.places, (place) => placeName(place) || coordinates(place))];
  const lists = [...Object.entries(OPTIONS).map(([name, options]) => [name, options()]), ["place", places]];
  for (const [name, options] of lists) {
    byId(name).replaceChildren(...options.map(([value, label]) => new Option(label, value)));
  }
  byId("search-result").textContent = "";
}

/** Let an event change the state, then show the result. */
function react(node, type, change) {
  node.addEventListener(type, (event) => {
    change(event);
    update();
  });
}

function connectControls() {
  for (const name of Object.keys(OPTIONS))
    react(byId(name), "change", ({ target }) => (state[name] = target.value));
  for (const radio of all("[name=map]")) react(radio, "change", () => (state.map = radio.value));
  for (const button of all(".languages button")) {
    react(button, "click", () => {
      language = button.value;
      showLanguage();
    });
  }
  react(byId("place"), "change", ({ target }) => (state.place = data.places[target.value] ?? state.place));
  react(byId("search"), "change", ({ target }) => searchTown(target.value));
  react(byId("map"), "click", (event) => {
    const { points } = shown.layer;
    selectPosition(positionOf(points, nearest(points, clickedPosition(event))));
  });
  byId("map").addEventListener("keydown", moveByKey);
  byId("download-map").addEventListener("click", () => downloadMapCsv(shown.layer));
  byId("download-geojson").addEventListener("click", () => downloadMapGeoJson(shown.layer));
  for (const name of ["curve", "spectrum"]) {
    byId(`download-${name}`).addEventListener("click", () => downloadSiteTable(shown[name], shown.site));
  }
  addEventListener("resize", update);
}

function moveByKey(event) {
  if (!(event.key in DIRECTIONS) || event.altKey || event.metaKey) return;
  event.preventDefault();
  const { points } = shown.layer;
  const next = nearest(points, positionOf(points, nearest(points, state.place)), DIRECTIONS[event.key]);
  if (next < 0) return;
  selectPosition(positionOf(points, next));
  update();
}

function start() {
  readAddress();
  showLanguage();
  byId("old-browser").hidden = "DecompressionStream" in window;
  byId("search-field").hidden = !data.towns.length;
  byId("towns").replaceChildren(...data.towns.map(({ name }) => new Option(name)));
  connectControls();
  update();
}

start();

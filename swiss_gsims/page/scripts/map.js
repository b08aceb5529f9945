// The map: a canvas for the surface, and an SVG above it for lakes, borders, towns, dots and the marker.
// There is no zoom, on purpose: the model does not resolve streets (Wiemer et al. 2016, section 9.4).

const [WEST, SOUTH, EAST, NORTH] = data.frame;
const MAP_SHAPE = (EAST - WEST) / data.stretch / (NORTH - SOUTH);
const TALLEST_MAP = 640;
let painted = "";

function classOf({ edges }, value) {
  let index = 0;
  while (index < edges.length && edges[index] <= value) index++;
  return index;
}

/** Red, green, blue and opacity of a colour given as #rrggbb. */
const channels = (hex) => Uint8Array.from(`${hex}ff`.match(/\w\w/g), (pair) => parseInt(pair, 16));

function drawMap(layer) {
  const map = byId("map");
  const width = Math.min(Math.max(map.parentElement.clientWidth, NARROWEST), TALLEST_MAP * MAP_SHAPE);
  const height = width / MAP_SHAPE;
  Object.assign(map.style, { width: `${width}px`, height: `${height}px` });
  if (painted !== `${layer.file} ${width}`) paintSurface(map.querySelector("canvas"), layer, width, height);
  painted = `${layer.file} ${width}`;

  const x = ruler([WEST, EAST], [0, width]);
  const y = ruler([SOUTH, NORTH], [height, 0]);
  const trace = (lines) =>
    lines.map((line) => pathThrough(line.map(([lon, lat]) => [x(lon), y(lat)]))).join("");
  const { lon, lat } = positionOf(layer.points, layer.selected);
  const marker = { cx: x(lon), cy: y(lat), r: layer.points.lattice ? 7 : 13 };
  map.querySelector("svg").replaceChildren(
    svg("path", { class: "canton", d: trace(data.cantons) }),
    svg("path", {
      class: "abroad",
      d: data.national ? `M0 0H${width}V${height}H0Z${trace(data.country)}` : "",
    }),
    svg("path", { class: "lake", d: trace(data.lakes) }),
    svg("path", { class: "border", d: trace(data.borders) }),
    svg("path", { class: "country", d: trace(data.country) }),
    ...(data.national ? [] : graticule(x, y, height)),
    ...(layer.points.lattice ? [] : siteDots(layer, x, y)),
    ...townLabels(x, y, width),
    svg("circle", { class: "marker halo", ...marker }),
    svg("circle", { class: "marker", ...marker }),
  );
}

function paintSurface(canvas, layer, width, height) {
  const density = Math.min(devicePixelRatio, 2);
  [canvas.width, canvas.height] = [width, height].map((size) => Math.max(1, Math.round(size * density)));
  const { lattice } = layer.points;
  if (!lattice) return;
  const valueAt = sampler(lattice, layer.values.map(layer.toScale), layer.smooth);
  const colours = layer.scale.colours.map(channels);
  const lonAt = ruler([0, canvas.width], [WEST, EAST]);
  const latAt = ruler([0, canvas.height], [NORTH, SOUTH]);
  const column = ruler(lattice.lon, [0, lattice.columns - 1]);
  const row = ruler(lattice.lat, [0, lattice.rows - 1]);
  const columns = Float64Array.from({ length: canvas.width }, (_, x) => column(lonAt(x + 0.5)));
  const image = new ImageData(canvas.width, canvas.height);
  for (let y = 0; y < canvas.height; y++) {
    const v = row(latAt(y + 0.5));
    columns.forEach((u, x) => {
      const value = valueAt(u, v);
      if (!Number.isNaN(value))
        image.data.set(colours[classOf(layer.scale, value)], 4 * (y * canvas.width + x));
    });
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}

/** The value at a fractional column and row: that of the cell, or blended between four nodes if `smooth`. */
function sampler({ columns, rows, site }, values, smooth) {
  const field = Float64Array.from(site, (index) => values[index] ?? NaN);
  const node = (i, j) =>
    field[Math.min(Math.max(j, 0), rows - 1) * columns + Math.min(Math.max(i, 0), columns - 1)];
  const blend = (from, to, share) => from + (to - from) * share;
  return (u, v) => {
    if (u < -0.5 || v < -0.5 || u > columns - 0.5 || v > rows - 0.5) return NaN;
    const cell = node(Math.round(u), Math.round(v));
    if (!smooth) return cell;
    const i = Math.floor(u);
    const j = Math.floor(v);
    const value = blend(
      blend(node(i, j), node(i + 1, j), u - i),
      blend(node(i, j + 1), node(i + 1, j + 1), u - i),
      v - j,
    );
    return Number.isNaN(value) ? cell : value;
  };
}

function siteDots({ points, values, scale, toScale }, x, y) {
  const r = values.length > 40 ? 5 : 9;
  return values.map((value, i) => {
    const fill = Number.isNaN(value) ? "none" : scale.colours[classOf(scale, toScale(value))];
    return svg("circle", { class: "site", cx: x(points.lon[i]), cy: y(points.lat[i]), r, fill });
  });
}

/** Names in the order of their rank; one that would cover an earlier one is left out. */
function townLabels(x, y, width) {
  const letter = width < 500 ? 5.8 : 7;
  const taken = [];
  return data.labels.flatMap((place) => {
    const full = placeName(place);
    const name = full.length > 24 ? `${full.slice(0, 23)}…` : full;
    const [cx, cy, gap, length] = [x(place.lon), y(place.lat), place.site ? 15 : 8, name.length * letter];
    const side = cx + gap + length > width ? -1 : 1;
    const [left, right] = [cx - 4 * side, cx + side * (gap + length)].sort((a, b) => a - b);
    if (taken.some((box) => box.left < right && left < box.right && Math.abs(box.cy - cy) < 14)) return [];
    taken.push({ left, right, cy });
    const label = svg(
      "text",
      { x: cx + side * gap, y: cy + 4, "text-anchor": side > 0 ? "start" : "end" },
      name,
    );
    label.classList.toggle("of-run", Boolean(place.site));
    return place.site ? [label] : [svg("circle", { class: "town", cx, cy, r: 2.6 }), label];
  });
}

function graticule(x, y, height) {
  const label = (place, angle) => svg("text", { class: "graticule", ...place }, `${number(angle, 6)}°`);
  return [
    ...roundSteps(WEST, EAST, 6).map((lon) =>
      label({ x: x(lon), y: height - 4, "text-anchor": "middle" }, lon),
    ),
    ...roundSteps(SOUTH, NORTH, 5).map((lat) => label({ x: 3, y: y(lat) + 3 }, lat)),
  ];
}

function drawLegend({ scale, caption }) {
  const legend = byId("legend");
  const width = Math.max(legend.clientWidth, NARROWEST);
  const step = width / scale.colours.length;
  const every = Math.ceil(36 / step);
  const tick = (edge, i) => [
    svg("path", { class: "border", d: `M${(i + 1) * step} 0v19` }),
    svg("text", { x: (i + 1) * step, y: 32, "text-anchor": "middle" }, number(edge)),
  ];
  legend.replaceChildren(
    ...scale.colours.map((fill, i) => svg("rect", { x: i * step, width: step + 0.5, height: 15, fill })),
    svg("rect", { class: "border", width, height: 15 }),
    ...scale.edges.flatMap((edge, i) => (i % every ? [] : tick(edge, i))),
  );
  byId("legend-caption").textContent = caption;
}

/** The position under a click. */
function clickedPosition({ clientX, clientY }) {
  const { left, right, top, bottom } = byId("map").getBoundingClientRect();
  return {
    lon: ruler([left, right], [WEST, EAST])(clientX),
    lat: ruler([bottom, top], [SOUTH, NORTH])(clientY),
  };
}

/** For each arrow key, whether a point at an offset lies in its direction. */
const DIRECTIONS = {
  ArrowRight: (east, north) => east > 0 && east >= Math.abs(north),
  ArrowLeft: (east, north) => east < 0 && -east >= Math.abs(north),
  ArrowUp: (east, north) => north > 0 && north >= Math.abs(east),
  ArrowDown: (east, north) => north < 0 && -north >= Math.abs(east),
};

// A line chart in SVG, drawn at its size on screen so that its text stays readable on a phone.

const MARGIN = { left: 62, right: 12, top: 10, bottom: 44 };
const NARROWEST = 200;

/**
 * An axis is {title, range, log, ticks: [[value, label]]}.
 * A series is {style, label} with a `line` or an `area` of [x, y] pairs, and perhaps `dots`.
 * Its `bounds` are [x, y, sign]: the true value lies below y for the sign "<", and else above.
 */
function drawChart(name, xAxis, yAxis, series) {
  const chart = byId(`${name}-chart`);
  const [left, right] = [MARGIN.left, Math.max(chart.clientWidth, NARROWEST) - MARGIN.right];
  const [top, bottom] = [MARGIN.top, chart.clientHeight - MARGIN.bottom];
  const scaleOf = ({ range, log }, to) =>
    ruler(range, to, log ? (v) => Math.log(Math.max(v, 1e-40)) : undefined);
  const x = scaleOf(xAxis, [left, right]);
  const y = scaleOf(yAxis, [bottom, top]);
  const onScreen = (pairs) =>
    pairs.map(([u, v]) => [x(u), y(v)]).filter((pair) => pair.every(Number.isFinite));
  const centred = { "text-anchor": "middle" };
  const frame = { x: left, y: top, width: right - left, height: bottom - top };
  const plot = svg("svg", { ...frame, viewBox: Object.values(frame).join(" ") });
  for (const { style, line = [], area = [], dots = [], bounds = [] } of series) {
    if (area.length) plot.append(svg("path", { class: style, d: pathThrough(onScreen(area)) }));
    if (line.length) plot.append(svg("path", { class: `series ${style}`, d: pathThrough(onScreen(line)) }));
    plot.append(...onScreen(dots).map(([cx, cy]) => svg("circle", { class: `dot ${style}`, cx, cy, r: 3 })));
    plot.append(...bounds.map(([u, v, sign]) => svg("path", { class: style, d: triangle(x(u), y(v), sign) })));
  }
  chart.replaceChildren(
    ...xAxis.ticks.flatMap(([value, label]) => [
      svg("path", { class: "grid", d: `M${x(value)} ${top}V${bottom}` }),
      svg("text", { x: x(value), y: bottom + 17, ...centred }, label),
    ]),
    ...yAxis.ticks.flatMap(([value, label]) => [
      svg("path", { class: "grid", d: `M${left} ${y(value)}H${right}` }),
      svg("text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, label),
    ]),
    svg("path", { class: "border", d: `M${left} ${top}V${bottom}H${right}` }),
    svg("text", { class: "axis-title", x: (left + right) / 2, y: bottom + 38, ...centred }, xAxis.title),
    svg(
      "text",
      { class: "axis-title", transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)`, ...centred },
      yAxis.title,
    ),
    plot,
  );
  byId(`${name}-key`).replaceChildren(...series.filter(({ label }) => label).map(keyEntry));
}

const triangle = (x, y, sign) => (sign === "<" ? `M${x} ${y + 1}l6 -10h-12Z` : `M${x} ${y - 6}l6 10h-12Z`);

/** A cell of a table is a number, or a bound: {sign, level}. */
const isBound = (cell) => typeof cell === "object";

function keyEntry({ style, label, area, bounds }) {
  const shape = bounds ? triangle(11, 7) : area && "M0 0H22V12H0Z";
  const sample = shape ? { class: style, d: shape } : { class: `series ${style}`, d: "M0 6H22" };
  return html("li", {}, svg("svg", { "aria-hidden": true }, svg("path", sample)), label);
}

/** The multiples of powers of ten by `digits` that lie in a range. */
function decades([low, high], digits = [1]) {
  const values = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
    values.push(...digits.map((digit) => Number(`${digit}e${power}`)));
  }
  return values.filter((value) => value >= low && value <= high);
}

/** Series for one list of [x, y] pairs by statistic: bands between matching percentiles, lines for the rest. */
function statisticSeries(lines, { marked = false, labelled = true } = {}) {
  const entries = data.statistics
    .map((statistic, i) => ({ ...statistic, line: lines[i] }))
    .filter(({ line }) => line);
  const mirrorOf = ({ quantile }) =>
    [null, 0.5].includes(quantile)
      ? undefined
      : entries.find((other) => Math.abs(other.quantile + quantile - 1) < 1e-6);
  const bands = entries
    .filter((entry) => entry.quantile < 0.5 && mirrorOf(entry))
    .map((low, i) => ({
      style: i ? "band inner" : "band",
      label: say("statistic.band", {
        low: number(100 * low.quantile),
        high: number(100 - 100 * low.quantile),
      }),
      area: [...low.line, ...[...mirrorOf(low).line].reverse()],
    }));
  const singles = entries
    .filter((entry) => !mirrorOf(entry))
    .map((entry) => ({
      style: { null: "mean", 0.5: "median" }[entry.quantile] ?? "percentile",
      label: statisticName(entry),
      line: entry.line,
      dots: marked ? entry.line : [],
    }));
  return [...bands, ...singles].map((series) => (labelled ? series : { ...series, label: "" }));
}

function drawTable(name, { labels, rows }) {
  const cell = (value) => html("td", {}, isBound(value) ? boundText(value) : number(value));
  byId(`${name}-table`).replaceChildren(
    html("thead", {}, html("tr", {}, ...labels.map((label) => html("th", { scope: "col" }, label)))),
    html("tbody", {}, ...rows.map((row) => html("tr", {}, ...row.map(cell)))),
  );
}

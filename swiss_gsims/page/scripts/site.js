// The hazard curve and the spectrum of the selected site. Each returns its table, for the download.

/** Show a chart's parts, or only the reason why there is no chart. */
function showChart(name, caption, available) {
  byId(`${name}-caption`).textContent = caption;
  for (const id of ["chart", "key", "numbers"]) byId(`${name}-${id}`).toggleAttribute("hidden", !available);
  byId(`download-${name}`).hidden = !available;
}

async function drawCurve(site) {
  const measure = data.measures[state.measure];
  const block = await loadBlock(`curves/${measure.name}`);
  if (!block) return showChart("curve", say(data.missing.curves ?? "missing.curves"), false);
  const span = yearsText(data.investigationTime);
  showChart("curve", say("curve.caption", { measure: measureName(measure), span }), true);

  const { levels } = measure;
  const statistics = data.statistics.slice(0, data.curveStatistics);
  const poes = statistics.map((_, s) => levels.map((_, level) => block.at(s, level, site)));
  const series = statisticSeries(poes.map((curve) => curve.map((poe, i) => [levels[i], poe])));
  const xRange = levels.length > 1 ? [levels[0], levels.at(-1)] : [levels[0] / 2, levels[0] * 2];
  const yRange = [
    Math.min(2e-5 * data.investigationTime, ...data.returnPeriods.map(({ poe }) => poe / 2)),
    1.05,
  ];
  const chosen = data.returnPeriods[state.returnPeriod];
  series.push({ style: "guide", label: yearsText(chosen.years), line: xRange.map((x) => [x, chosen.poe]) });
  const title = `${measure.name} (${measure.unit})`;
  const xTicks = decades(xRange, xRange[1] / xRange[0] < 100 ? [1, 2, 5] : [1]).map((x) => [x, number(x)]);
  drawChart(
    "curve",
    { title, range: xRange, log: true, ticks: xTicks },
    {
      title: say("curve.axis", { span }),
      range: yRange,
      log: true,
      ticks: decades(yRange).map((y) => [y, percent(y)]),
    },
    series,
  );
  const table = {
    file: `curve-${measure.slug}-${data.investigationTime}y`,
    constants: { investigation_time_years: data.investigationTime },
    labels: [title, ...statistics.map(statisticName)],
    columns: [`${measure.name}_${measure.unit.replace("/", "_")}`, ...statistics.map(({ name }) => name)],
    rows: levels.map((level, i) => [level, ...poes.map((curve) => curve[i])]),
  };
  drawTable("curve", table);
  return table;
}

async function drawSpectrum(site) {
  const block = await loadBlock("hazard");
  const periods = data.spectrum.map((m) => data.measures[m].period);
  const available = periods.length > 0;
  const { years } = data.returnPeriods[state.returnPeriod];
  const { zone, ground } = state;
  byId("sia-fields").hidden = !available || !data.sia.offered;
  byId("ground").disabled = !zone;
  byId("sia-note").textContent = available && zone ? siaNote(years) : "";
  const caption = say(zone ? "spectrum.caption_sia" : "spectrum.caption", { years: number(years, 6) });
  showChart("spectrum", available ? caption : say("missing.spectrum"), available);
  if (!available) return undefined;

  const factor = zone ? data.sia.factor : 1;
  const converted = (value) => Number((factor * value).toPrecision(3));
  const cellAt = (s, m) => {
    const value = block.at(s, m, Number(state.returnPeriod), site);
    const bound = boundOf(value, data.measures[m]);
    return bound ? { ...bound, level: converted(bound.level) } : converted(value);
  };
  const spectra = data.statistics.map((_, s) => data.spectrum.map((m) => cellAt(s, m)));
  const hasBounds = spectra.flat().some(isBound);
  byId("spectrum-bounds").textContent = hasBounds ? say("spectrum.bounds") : "";
  const codes = zone ? Object.entries(data.sia.spectra[ground][zone]) : [];
  const codeAt = (values, period) => values[data.sia.periods.indexOf(period)];
  plotSpectrum(periods, spectra, codes);
  const table = {
    file: `spectrum-${years}y${zone ? `-${zone}-${ground}` : ""}`,
    labels: [
      say("spectrum.axis"),
      ...data.statistics.map(statisticName),
      ...codes.map(([year]) => `SIA ${year}`),
    ],
    columns: [
      "period_s",
      ...data.statistics.map(({ name }) => `${name}${zone ? "_vs800" : ""}_g`),
      ...codes.map(([year]) => `sia261_${year}_g`),
    ],
    rows: periods.map((t, i) => [
      t,
      ...spectra.map((values) => values[i]),
      ...codes.map(([, v]) => codeAt(v, t)),
    ]),
  };
  drawTable("spectrum", table);
  return table;
}

/** PGA has no place on a logarithmic axis of periods, so it stands apart on the left. */
function plotSpectrum(periods, cells, codes) {
  const spectra = cells.map((spectrum) => spectrum.map((cell) => cell.level ?? cell));
  const [shortest, longest] = [periods.find((period) => period > 0), periods.at(-1)];
  const pga = shortest / 2;
  const pairs = (xs, ys) => xs.map((x, i) => [x, ys[i]]).filter(([x]) => x >= shortest / 1.3);
  const series = statisticSeries(
    spectra.map((values) => pairs(periods, values)),
    { marked: true },
  );
  const xRange = [pga / 1.3, longest * 1.1];
  const xTicks = decades([shortest, xRange[1]], [1, 2, 5]).map((x) => [x, number(x)]);
  if (periods[0] === 0) {
    const bars = spectra.map(([value]) => [
      [pga / 1.08, value],
      [pga * 1.08, value],
    ]);
    series.push(...statisticSeries(bars, { labelled: false }));
    xTicks.push([pga, "PGA"]);
  }
  const bounds = cells.flatMap((spectrum) =>
    spectrum.flatMap((cell, i) => (isBound(cell) ? [[periods[i] || pga, cell.level, cell.sign]] : [])),
  );
  if (bounds.length) series.push({ style: "bound", label: say("spectrum.bound"), bounds });
  for (const [year, values] of codes) {
    const dots = periods[0] === 0 ? [[pga, values[0]]] : [];
    series.push({
      style: `sia${year}`,
      label: `SIA 261:${year}`,
      line: pairs(data.sia.periods, values),
      dots,
    });
  }
  const top =
    1.08 *
    Math.max(1e-3, ...[...spectra, ...codes.map(([, values]) => values)].flat().filter(Number.isFinite));
  drawChart(
    "spectrum",
    { title: say("spectrum.axis"), range: xRange, log: true, ticks: xTicks },
    {
      title: say("spectrum.values"),
      range: [0, top],
      ticks: roundSteps(0, top, 7).map((y) => [y, number(y)]),
    },
    series,
  );
}

function siaNote(years) {
  return [
    say("sia.conversion", { vs30: String(data.sia.vs30), factor: number(data.sia.factor) }),
    state.ground === "A" ? "" : say("sia.soil", { ground: state.ground }),
    years === data.sia.returnPeriod ? "" : say("sia.return_period"),
    say("sia.standard"),
  ].join(" ");
}

// The three types of map: for the current choices, which values to show and what to say about them.

const GRAVITY = 9.80665;

function hazardLayer() {
  const measure = data.measures[state.measure];
  const { years, poe } = data.returnPeriods[state.returnPeriod];
  const statistic = data.statistics[state.statistic];
  const words = { years: number(years, 6), span: yearsText(data.investigationTime), chance: percent(poe, 2) };
  const share = percent(statistic.quantile);
  return {
    indices: [state.statistic, state.measure, state.returnPeriod],
    points: data.points.sites,
    smooth: true,
    scale: measure.scale,
    toScale: (value) => value,
    title: say("hazard.title", {
      ...words,
      measure: measureName(measure),
      statistic: statisticName(statistic),
    }),
    caption: say("hazard.legend", { measure: measure.name, unit: measure.unit }),
    valueText: (value) => {
      const bound = boundOf(value, measure);
      return `${bound ? boundText(bound) : number(value)}\u00a0${measure.unit}`;
    },
    valueWords: (value) => hazardWords(value, measure),
    meaning: [
      say("hazard.meaning", words),
      measure.period > 0 ? say("hazard.spectral", { period: number(measure.period) }) : "",
      statistic.quantile === null ? say("hazard.mean") : say("hazard.percentile", { share }),
    ],
    column: `${measure.name}_${measure.unit.replace("/", "_")}`,
    file: `hazard-${measure.slug}-${years}y-${statistic.name}`,
  };
}

/** A value that lies beyond the computed levels, as the `sign` and the `level` that it has passed. */
function boundOf(value, { levels }) {
  const [lowest, highest] = [levels[0], levels.at(-1)].map((level) => Number(level.toPrecision(3)));
  if (value === 0) return { sign: "<", level: lowest };
  return value >= highest ? { sign: "≥", level: highest } : undefined;
}

function hazardWords(value, measure) {
  if (boundOf(value, measure)) return say("hazard.bound");
  return measure.unit === "g" ? say("hazard.value", { si: number(value * GRAVITY, 2) }) : "";
}

/** What the two maps of probabilities share. */
function chanceLayer(scale, span) {
  return {
    scale: data.scales[scale],
    toScale: (probability) => Number((100 * probability).toPrecision(3)),
    caption: say("chance.legend", { span }),
    valueText: percent,
    valueWords: odds,
    column: "probability",
  };
}

function effectLayer() {
  const degree = data.intensities[state.intensity];
  const years = data.spans[state.years];
  const local = state.soil === "local";
  const points = (local && data.points.soil) || data.points.sites;
  return {
    ...chanceLayer("effect", yearsText(years)),
    indices: [state.intensity, state.years],
    points,
    smooth: !local,
    title: say(`effect.title_${state.soil}`, { degree, span: yearsText(years) }),
    meaning: [
      say(`effect.${degree}`),
      say("chance.meaning", { span: yearsText(years) }),
      say(`effect.${state.soil}`),
      data.rock.key === "rock.other" ? say("effect.other_rock") : "",
    ],
    file: `effect-${degree}-${years}y-${state.soil}`,
  };
}

function magnitudeLayer() {
  const magnitude = data.magnitudes[state.magnitude];
  const radius = data.radii[state.radius];
  const years = data.spans[state.years];
  const span = yearsText(years);
  return {
    ...chanceLayer("magnitude", span),
    indices: [state.radius, state.magnitude, state.years],
    points: data.points.sites,
    smooth: true,
    title: say("magnitude.title", { magnitude, radius, span }),
    meaning: [say(`magnitude.${magnitude}`), say("chance.meaning", { span }), say("magnitude.meaning")],
    file: `magnitude-M${magnitude}-${radius}km-${years}y`,
  };
}

const LAYERS = { hazard: hazardLayer, effect: effectLayer, magnitude: magnitudeLayer };

/** The chosen layer with its `values` and the `selected` point, or with the key of what is `missing`. */
async function currentLayer() {
  const block = state.map === "effect" ? `effect/${state.soil}` : state.map;
  if (block in data.missing) return { missing: data.missing[block] };
  const layer = LAYERS[state.map]();
  const values = (await loadBlock(block)).row(...layer.indices.map(Number));
  return { ...layer, values, selected: nearest(layer.points, state.place) };
}

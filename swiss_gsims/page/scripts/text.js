// Words and numbers in the reader's language. Text enters the page as text, never as markup.

let language = "en";

function say(key, values = {}) {
  const unbroken = data.texts[language][key].replaceAll(" %", "\u00a0%");
  return unbroken.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

const locale = () => (language === "en" ? "en-GB" : `${language}-CH`);

function number(value, digits = 3) {
  if (Number.isNaN(value)) return "–";
  const notation = value !== 0 && Math.abs(value) < 1e-6 ? "scientific" : "standard";
  return value.toLocaleString(locale(), { maximumSignificantDigits: digits, notation });
}

const percent = (probability, digits = 3) => `${number(100 * probability, digits)}\u00a0%`;
const boundText = ({ sign, level }) => `${sign}\u00a0${number(level)}`;
const yearsText = (years) => (years === 1 ? say("unit.year") : say("unit.years", { n: number(years, 6) }));
const placeName = (place) => place.translations?.[language] ?? place.name;

function coordinates({ lon, lat }) {
  const degrees = (angle, sides) => `${number(Math.abs(angle), 6)}°\u00a0${say(sides[Number(angle < 0)])}`;
  return `${degrees(lat, ["side.north", "side.south"])} ${degrees(lon, ["side.east", "side.west"])}`;
}

function measureName({ name, period }) {
  if (period > 0) return say("measure.SA", { period: number(period), frequency: number(1 / period, 2) });
  return `measure.${name}` in data.texts.en ? say(`measure.${name}`) : name;
}

function statisticName({ quantile }) {
  if (quantile === null) return say("statistic.mean");
  return quantile === 0.5
    ? say("statistic.median")
    : say("statistic.percentile", { n: number(100 * quantile) });
}

/** A probability as people say it: "about 1 in 8". */
function odds(probability) {
  if (probability >= 0.95) return say("odds.certain");
  if (probability > 0.25) return say("odds.tenths", { n: Math.round(10 * probability) });
  if (probability >= 1e-4) return say("odds.one_in", { n: number(Math.round(1 / probability), 2) });
  return say("odds.tiny");
}

function translatePage() {
  document.documentElement.lang = language;
  for (const node of all("[data-text]")) node.textContent = say(node.dataset.text);
  for (const node of all("[data-label]")) node.setAttribute("aria-label", say(node.dataset.label));
  for (const button of all(".languages button"))
    button.setAttribute("aria-pressed", button.value === language);
  byId("rock").textContent = say(data.rock.key, { vs30: String(data.rock.vs30) });
}

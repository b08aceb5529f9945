// Small tools for building elements.

const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const SVG = document.querySelector("svg").namespaceURI;

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);

/** The `d` of a path through [x, y] pairs. */
const pathThrough = (pairs) =>
  pairs.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

/** A function from the range `from` to the range `to`, linear in `warp` of its argument. */
function ruler(from, to, warp = (value) => value) {
  const [start, end] = from.map(warp);
  return (value) => to[0] + ((warp(value) - start) / (end - start)) * (to[1] - to[0]);
}

/** Round numbers between two values, about `count` of them. */
function roundSteps(low, high, count) {
  const rough = (high - low) / count;
  const step = [1, 2, 5, 10]
    .map((digit) => digit * 10 ** Math.floor(Math.log10(rough)))
    .find((s) => s >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

// The numbers that the page carries. Python computed them all; the scripts only look them up.

const data = JSON.parse(document.getElementById("data").textContent);
const unpacked = new Map();

/** The block of this name, or undefined. `block.row(i, j)` gives the values of all points at those indices. */
function loadBlock(name) {
  if (name in data.blocks && !unpacked.has(name)) unpacked.set(name, unpack(data.blocks[name]));
  return unpacked.get(name);
}

/** Undo packing.py: base64, deflate, two planes of bytes, differences, three-digit codes. */
async function unpack({ shape, bytes }) {
  const deflated = Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const codes = new Uint16Array(planes.length / 2);
  for (let i = 0; i < codes.length; i++) {
    const folded = planes[i] | (planes[codes.length + i] << 8);
    codes[i] = (codes[i - 1] ?? 0) + ((folded >>> 1) ^ -(folded & 1));
  }
  const offset = (indices) => shape.reduce((sum, size, axis) => sum * size + (indices[axis] ?? 0), 0);
  return {
    at: (...indices) => decode(codes[offset(indices)]),
    row: (...indices) => Array.from(codes.subarray(offset(indices), offset(indices) + shape.at(-1)), decode),
  };
}

function decode(code) {
  if (code < 2) return code === 0 ? 0 : NaN;
  return Number(`${100 + ((code - 2) % 900)}e${Math.floor((code - 2) / 900) + data.lowestExponent - 2}`);
}

/** The index of the point nearest to a position, among those that `accept(east, north)` by their offset. */
function nearest(points, { lon, lat }, accept = () => true) {
  let best = -1;
  let shortest = Infinity;
  points.lon.forEach((_, i) => {
    const east = (points.lon[i] - lon) / data.stretch;
    const north = points.lat[i] - lat;
    const distance = Math.hypot(east, north);
    if (distance < shortest && accept(east, north)) [best, shortest] = [i, distance];
  });
  return best;
}

const positionOf = (points, index) => ({ lon: points.lon[index], lat: points.lat[index] });

// Reads and writes places: metres on the grid, degrees, and British grid references. Degrees describes what it is given.

const GRID_LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ";

// Each letter picks one of 25 squares from the north-west, of 500 km and then of 100 km.
function fromGridReference(text) {
  const found = /^([A-HJ-Z])([A-HJ-Z])((?:\d\d){1,5})$/.exec(text.toUpperCase().replace(/[\s,]/g, ""));
  if (!found) return null;
  const [large, small] = [found[1], found[2]].map((letter) => GRID_LETTERS.indexOf(letter));
  const digits = found[3].length / 2;
  // A reference names a square, so its middle is taken.
  const within = (own) => (Number(own) + 0.5) * 10 ** (5 - digits);
  return {
    east: ((large % 5) - 2) * 500000 + (small % 5) * 100000 + within(found[3].slice(0, digits)),
    north: (3 - Math.floor(large / 5)) * 500000 + (4 - Math.floor(small / 5)) * 100000 + within(found[3].slice(digits)),
  };
}

function toGridReference({ east, north }) {
  if (!(east >= 0 && east < 700000 && north >= 0 && north < 1300000)) return "";
  const [across, up] = [east, north].map((metres) => Math.floor(metres / 100000));
  const letters = GRID_LETTERS[5 * (3 - Math.floor(up / 5)) + 2 + Math.floor(across / 5)] + GRID_LETTERS[5 * (4 - (up % 5)) + (across % 5)];
  return [letters, ...[east, north].map((metres) => String(Math.floor((metres % 100000) / 100)).padStart(3, "0"))].join(" ");
}

// Null beyond the places whose degrees are known.
function toDegrees(known, { east, north }, strictly = true) {
  const [x, y] = [(east - known.west) / known.step, (north - known.south) / known.step];
  if (strictly && !(x >= 0 && y >= 0 && x <= known.columns - 1 && y <= known.rows - 1)) return null;
  const [column, row] = [Math.min(Math.max(0, Math.floor(x)), known.columns - 2), Math.min(Math.max(0, Math.floor(y)), known.rows - 2)];
  const between = (one, other, share) => one + (other - one) * share;
  const along = (values, at) => between(values[at * known.columns + column], values[at * known.columns + column + 1], x - column);
  const [longitude, latitude] = [known.longitudes, known.latitudes].map((values) => between(along(values, row), along(values, row + 1), y - row));
  return { longitude, latitude };
}

// By Newton's method, from the middle of the map.
function fromDegrees(known, longitude, latitude) {
  const place = { east: known.west + (known.columns * known.step) / 2, north: known.south + (known.rows * known.step) / 2 };
  for (let round = 0; round < 12; round++) {
    const [here, eastward, northward] = [[0, 0], [1, 0], [0, 1]].map(([x, y]) => toDegrees(known, { east: place.east + x, north: place.north + y }, false));
    const [a, b, c, d] = [eastward.longitude - here.longitude, northward.longitude - here.longitude, eastward.latitude - here.latitude, northward.latitude - here.latitude];
    const [x, y] = [((((longitude - here.longitude) % 360) + 540) % 360) - 180, latitude - here.latitude];
    place.east += (d * x - b * y) / (a * d - b * c);
    place.north += (a * y - c * x) / (a * d - b * c);
  }
  return toDegrees(known, place) && place;
}

// Metres are east and then north. Degrees are latitude first, unless letters say otherwise or only the other order is on the map.
function fromNumbers(known, text) {
  const found = /^(-?\d+(?:\.\d+)?)[\s°]*([NSEW]?)[\s,;]+(-?\d+(?:\.\d+)?)[\s°]*([NSEW]?)$/.exec(text.toUpperCase().replaceAll("−", "-"));
  if (!found) return null;
  const [first, second] = [1, 3].map((at) => Number(found[at]) * (/[SW]/.test(found[at + 1]) ? -1 : 1));
  const eastFirst = /[EW]/.test(found[2]) || /[NS]/.test(found[4]);
  const northFirst = /[NS]/.test(found[2]) || /[EW]/.test(found[4]);
  if (Math.max(Math.abs(first), Math.abs(second)) > 360) return northFirst ? { east: second, north: first } : { east: first, north: second };
  return (!eastFirst && fromDegrees(known, second, first)) || (!northFirst && fromDegrees(known, first, second)) || { east: NaN, north: NaN };
}

function describePlace(known, place) {
  const degrees = toDegrees(known, place);
  const signed = (value, positive, negative) => `${Math.abs(value).toFixed(4)}° ${value < 0 ? negative : positive}`;
  return [
    known.national_grid ? toGridReference(place) : "",
    `${Math.round(place.east)} E, ${Math.round(place.north)} N`,
    degrees ? `${signed(degrees.latitude, "N", "S")}, ${signed(((degrees.longitude + 540) % 360) - 180, "E", "W")}` : "",
  ].filter(Boolean).join(" · ");
}

"use strict";
// What the page says of one cell. Users' text only ever becomes text nodes.

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const MEANINGS = {
  EFFECT: { name: "Effect of change", text: "The difference from the same land with no change. It is not all that the land gives off." },
  STANDING: { name: "Total emissions", text: "All that the land gives off, changed or not. It includes the effect of change, so do not add the two." },
  OTHER: { name: "Other", text: "" },
};

function figure(value) {
  if (Number.isNaN(value)) return "no value";
  return value === 0 || Math.abs(value) >= 100 ? String(Number(value.toPrecision(3))) : value.toPrecision(3);
}

// Double quotes keep a word as text in sh, cmd and PowerShell alike, unless it has one of these.
const NEEDS_POSIX_QUOTES = /["$`\\!%\u201c-\u201e\u0000-\u001f]/;

function quoted(word) {
  if (/^[\w.\/:=+-]+$/.test(word) && !/^(=|-.*[.:])/.test(word)) return word;
  return NEEDS_POSIX_QUOTES.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

function describeCommands(commands, id) {
  if (commands.length === 0) return [];
  const cell = id.startsWith("-") ? ["--cell=" + id] : ["--cell", id];
  const lines = commands.map(({ words }) => [...words.slice(0, 3), ...cell, ...words.slice(3)]);
  const cautions = ["Put its folder before each file's name."];
  if (lines.flat().some((word) => NEEDS_POSIX_QUOTES.test(word))) cautions.push("The quotes are for Linux and macOS. Do not paste this into Windows.");
  if (commands.some((command) => command.other_build)) cautions.push("Another build made this run, so the figures may differ.");
  return [
    element("p", {}, "To see where this comes from:"),
    ...lines.map((words) => element("code", {}, words.map(quoted).join(" "))),
    element("p", { className: "aside" }, cautions.join(" ")),
  ];
}

// A bar for each decade, from a common zero.
function describeCourse(bands, course, current, colourOf) {
  const known = course.filter(Number.isFinite);
  const least = Math.min(0, ...known);
  const span = Math.max(0, ...known) - least || 1;
  const rows = course.map((value, band) => {
    const bar = element("i", {});
    bar.style.cssText = `margin-left: ${(100 * (Math.min(0, value) - least)) / span}%; width: ${(100 * Math.abs(value)) / span}%; background: ${colourOf(value)}`;
    const row = element("tr", {}, element("th", { scope: "row" }, bands[band]), element("td", {}, Number.isNaN(value) ? "" : bar), element("td", {}, figure(value)));
    if (band === current) row.setAttribute("aria-current", "true");
    return row;
  });
  return element("table", { id: "course" }, ...rows);
}

function describeCell({ id, blockKm, place, landHa, layer, view, band, course, approximate }) {
  const value = course[band];
  const colourOf = (amount) => view.colours.at(amount < 0 ? 2 : -3);
  return [
    element("h3", {}, blockKm > 1 ? `Block of ${blockKm} km` : `Cell ${id}`),
    element("p", { className: "aside" }, `${place}, with ${Number(landHa.toPrecision(5))} ha of land.` + (blockKm > 1 ? ` Its cell with most land is ${id}.` : "")),
    ...(layer.meaning === "OTHER" ? [] : [element("p", { className: layer.meaning }, MEANINGS[layer.meaning].name)]),
    element("p", {}, `${layer.title}, `, element("span", { style: "white-space: nowrap" }, layer.bands[band])),
    element("p", { id: "value" }, Number.isNaN(value) ? "No value" : `${approximate ? "about " : ""}${figure(value)} ${view.unit}`),
    ...(course.length > 1 ? [describeCourse(layer.bands, course, band, colourOf)] : []),
    ...describeCommands(layer.commands, id),
  ];
}

// The map, in the grid's own metres. MapData describes what it is given.
(async () => {
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("map-data").textContent);
  const TONNES_PER_KT = 1000;
  const decode64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

  async function unpack(text) {
    if (text.startsWith("=")) return decode64(text.slice(1));
    const stream = new Blob([decode64(text)]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  }

  // The reverse of MapBytes.rounded.
  function decode(bytes, at) {
    const code = bytes[at] * 256 + bytes[bytes.length / 2 + at];
    if (code < 2) return code === 0 ? 0 : NaN;
    const steps = code & 0x7fff;
    return Number(`${code & 0x8000 ? "-" : ""}${100 + (steps % 900)}e${Math.floor(steps / 900) - 24}`);
  }

  let landBytes;
  let idList;
  const land = () => (landBytes ??= unpack(data.land_ha).then((bytes) => new DataView(bytes.buffer)));
  const ids = () => (idList ??= unpack(data.ids).then((bytes) => JSON.parse(new TextDecoder().decode(bytes))));

  // By pixel: its place among those that hold a cell, or -1.
  const bits = decode64(data.pixels);
  let used = 0;
  const places = Int32Array.from({ length: data.columns * data.rows }, (_, pixel) => ((bits[pixel >> 3] >> (pixel & 7)) & 1 ? used++ : -1));

  const cornerOf = (column, row) => L.latLng(data.north - row * data.pixel, data.west + column * data.pixel);
  const whole = L.latLngBounds(cornerOf(0, 0), cornerOf(data.columns, data.rows));
  const map = L.map("map", {
    crs: L.CRS.Simple,
    minZoom: -20,
    // A cell is at most 64 pixels wide, and the arrow keys step by less, so they can reach each one.
    maxZoom: Math.log2(64 / data.pixel),
    keyboardPanDelta: 48,
    zoomSnap: 0,
    zoomAnimation: false,
    scrollWheelZoom: false,
    attributionControl: false,
    maxBounds: whole.pad(1),
  });
  const fit = (bounds) => map.fitBounds(bounds, { padding: [12, 12], animate: false });
  fit(whole);
  map.setMinZoom(map.getZoom() - 1);
  L.control.scale({ imperial: false, maxWidth: 140 }).addTo(map);
  // Until the map is clicked, the wheel scrolls the page.
  map.on("focus click", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());

  const canvas = byId("map").querySelector("canvas");
  const picture = element("canvas", { width: data.columns, height: data.rows });
  const marker = L.rectangle(whole, { color: "#d7191c", weight: 3, fill: false, interactive: false });
  // A cell, or else words on why there is none.
  let chosen = null;
  let remark = "";
  // What the reader last picked, which holds for every quantity that has it.
  const wanted = { band: null, unit: 0 };
  let outlines = [];
  let latest = 0;
  const layer = () => data.layers[byId("quantity").value];

  // Cells are drawn at the screen's own resolution, so that their edges are sharp at any zoom.
  function draw() {
    const size = map.getSize().multiplyBy(devicePixelRatio).round();
    Object.assign(canvas, { width: size.x, height: size.y });
    const [from, to] = [whole.getNorthWest(), whole.getSouthEast()].map((corner) => map.latLngToContainerPoint(corner).multiplyBy(devicePixelRatio));
    const pen = canvas.getContext("2d");
    pen.imageSmoothingEnabled = to.x - from.x < data.columns;
    pen.drawImage(picture, from.x, from.y, to.x - from.x, to.y - from.y);
  }

  const prepareToPrint = () => drawForPrint(byId("printed"), picture, whole, map.getBounds(), outlines.flatMap((outline) => outline.getLatLngs()));

  function paint(view, valueAt) {
    const rgba = view.colours.map((colour) => [...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)), 255]);
    const image = new ImageData(data.columns, data.rows);
    places.forEach((at, pixel) => {
      if (at < 0) return;
      const value = valueAt(at);
      let index = 0;
      while (index < view.breaks.length && value > view.breaks[index]) index++;
      image.data.set(Number.isNaN(value) ? [150, 150, 160, 255] : rgba[index], 4 * pixel);
    });
    picture.getContext("2d").putImageData(image, 0, 0);
    draw();
    prepareToPrint();
    const key = (label, colour) => element("div", {}, element("i", { style: `background: ${colour}` }), label);
    const keys = view.labels.map((label, index) => key(label, view.colours[index])).reverse();
    byId("legend").replaceChildren(element("strong", {}, view.unit), element("small", {}, view.basis), element("span", {}, ...keys), element("footer", {}, key("no value", "#9696a0"), key("sea, or not run", "#fff")));
  }

  // All is unpacked before anything is changed, so the map, its labels and the cell never disagree.
  async function show() {
    const request = ++latest;
    const shown = layer();
    const band = byId("decade").selectedIndex;
    const view = shown.views[byId("unit").selectedIndex];
    const inKt = view !== shown.views[0];
    byId("cell").setAttribute("aria-busy", "true");
    const bands = await Promise.all(shown.values.map((text, each) => (chosen || each === band ? unpack(text) : null)));
    const hectares = chosen || inKt ? await land() : null;
    const names = chosen ? await ids() : null;
    if (request !== latest) return;
    const valueIn = (each, at) => decode(bands[each], at) * (inKt ? (hectares.getFloat32(4 * at) * shown.years[each]) / TONNES_PER_KT : 1);
    paint(view, (at) => valueIn(band, at));
    const meaning = MEANINGS[shown.meaning];
    byId("meaning").className = shown.meaning;
    byId("meaning").replaceChildren(...(meaning.text ? [element("strong", {}, meaning.name + ". "), meaning.text] : []));
    byId("printed-title").textContent = `${shown.title}, ${shown.bands[band]}`;
    byId("cell").classList.toggle("idle", !chosen);
    if (chosen) {
      const { at, column, row } = chosen;
      const centre = cornerOf(column + 0.5, row + 0.5);
      const landHa = hectares.getFloat32(4 * at);
      const course = bands.map((_, each) => valueIn(each, at));
      // Three digits for a hectare give three for the cell only if its land times the years is a power of ten.
      const approximate = inKt && course[band] !== 0 && !Number.isInteger(Math.log10(landHa * shown.years[band]));
      const close = element("button", { id: "close", ariaLabel: "Close", onclick: () => choose(null) }, "×");
      byId("cell").replaceChildren(close, ...describeCell({ id: names[at], blockKm: data.pixel / 1000, place: describePlace(data.degrees, metres(centre)), landHa, layer: shown, view, band, course, approximate }));
      // On a phone the panel is below the map, and may be out of sight.
      marker.unbindTooltip().setBounds([cornerOf(column, row), cornerOf(column + 1, row + 1)]).addTo(map);
      marker.bindTooltip(element("span", {}, byId("value").textContent), { permanent: true, direction: "top", offset: [0, -4] });
    } else {
      marker.remove();
      byId("cell").replaceChildren(element("p", {}, remark || "Click or tap a cell to read it."), element("p", { className: "aside" }, "Or use the keys: arrows pan, + and − zoom, and Enter reads the cell in the middle."));
    }
    byId("cell").setAttribute("aria-busy", "false");
  }

  const metres = ({ lat, lng }) => ({ east: lng, north: lat });

  // A place on the edge between two cells is in the one to its north or east.
  function choose(place) {
    const column = place ? Math.floor((place.lng - data.west) / data.pixel) : -1;
    const row = place ? Math.ceil((data.north - place.lat) / data.pixel) - 1 : -1;
    const at = column >= 0 && column < data.columns ? places[row * data.columns + column] : -1;
    chosen = at >= 0 ? { at, column, row } : null;
    remark = place && !chosen ? `There is no cell at ${describePlace(data.degrees, metres(place))}. It is sea, or was not run.` : "";
    show();
  }

  // A name that is typed in full outranks a place, and that outranks a part of a name.
  async function find(typed) {
    latest++;
    byId("cell").setAttribute("aria-busy", "true");
    const text = typed.trim().replace(/^cell\s+/i, "");
    const plain = (name) => name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    const names = await ids();
    const at = names.includes(text) ? names.indexOf(text) : names.findIndex((id) => id.toLowerCase() === text.toLowerCase());
    const pixel = at < 0 ? -1 : places.indexOf(at);
    const named = data.zones.findIndex(({ name }) => plain(name) === plain(text));
    const place = at >= 0 ? metres(cornerOf((pixel % data.columns) + 0.5, Math.floor(pixel / data.columns) + 0.5)) : (data.degrees.national_grid && fromGridReference(text)) || fromNumbers(data.degrees, text);
    const zone = named >= 0 || place ? named : data.zones.findIndex(({ name }) => text !== "" && plain(name).includes(plain(text)));
    chosen = null;
    remark = "";
    if (zone >= 0) {
      byId("zone").selectedIndex = zone + 1;
      byId("zone").onchange();
    } else if (place && Number.isFinite(place.east)) {
      const point = L.latLng(place.north, place.east);
      if (whole.contains(point)) map.setView(point, Math.max(map.getZoom(), map.getMaxZoom() - 2), { animate: false });
      return choose(point);
    } else {
      remark = place ? `${text} is off this map.` : `Nothing is called "${text}". Try ${byId("place").placeholder}.`;
    }
    show();
  }

  function chooseQuantity() {
    const refill = (select, names, index) => {
      select.replaceChildren(...names.map((name) => new Option(name)));
      select.selectedIndex = Math.min(index, names.length - 1);
    };
    const { bands, views } = layer();
    refill(byId("decade"), bands, bands.includes(wanted.band) ? bands.indexOf(wanted.band) : Infinity);
    refill(byId("unit"), views.length > 1 ? ["t/ha of land", data.pixel > 1000 ? "kt a block" : "kt a cell"] : [views[0].unit], wanted.unit);
    show();
  }

  function addZones() {
    const points = (steps) => {
      const line = [];
      for (let at = 0, east = 0, north = 0; at < steps.length; at += 2) {
        east += steps[at];
        north += steps[at + 1];
        line.push([north, east]);
      }
      return line;
    };
    const usual = { color: "#24292f", weight: 0.8, opacity: 0.8 };
    outlines = data.zones.map((zone) => L.polyline(zone.lines.map(points), { ...usual, interactive: false }).addTo(map));
    data.zones.forEach((zone) => byId("zone").append(new Option(zone.name)));
    byId("zone").parentElement.hidden = outlines.length === 0;
    byId("zone").onchange = () => {
      const picked = outlines[byId("zone").selectedIndex - 1];
      outlines.forEach((outline) => outline.setStyle(outline === picked ? { weight: 2.5, opacity: 1 } : usual));
      fit(picked ? picked.getBounds() : whole);
    };
  }

  for (const [meaning, { name }] of Object.entries(MEANINGS)) {
    const options = data.layers.flatMap((each, index) => (each.meaning === meaning ? [new Option(each.title, index, false, index === 0)] : []));
    if (options.length > 0) byId("quantity").append(element("optgroup", { label: name }, ...options));
  }
  byId("quantity").onchange = chooseQuantity;
  byId("decade").onchange = () => {
    wanted.band = byId("decade").value;
    show();
  };
  byId("unit").onchange = () => {
    wanted.unit = byId("unit").selectedIndex;
    show();
  };
  byId("place").placeholder = [data.degrees.national_grid && "a grid reference", "coordinates", "a cell", data.zones.length > 0 && "a zone"].filter(Boolean).join(", ").replace(/, (?!.*,)/, " or ");
  byId("find").onsubmit = (event) => {
    event.preventDefault();
    find(byId("place").value);
  };
  map.on("mousemove", (event) => (byId("pointer").textContent = describePlace(data.degrees, metres(event.latlng))));
  map.on("moveend", () => byId("map").offsetWidth > 0 && prepareToPrint());
  map.on("move zoom viewreset resize", draw);
  map.on("click", (event) => choose(event.latlng));
  map.on("keydown", ({ originalEvent: event }) => event.key === "Escape" && choose(null));
  map.on("keydown", ({ originalEvent: event }) => event.key === "Enter" && event.target === byId("map") && choose(map.getCenter()));
  // The cross in the middle is only for those who use the keys.
  byId("map").onkeyup = byId("map").onpointerdown = (event) => byId("map").classList.toggle("keys", event.type === "keyup");
  // For scripts that drive the page.
  byId("map").leaflet = map;
  addZones();
  chooseQuantity();
})();

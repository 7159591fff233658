// Paper gets one picture of the cells and outlines together, which no size of page can pull apart.

// The two boxes are in metres: that of the picture of the cells, and the part of it that is in view.
function drawForPrint(canvas, picture, whole, view, outlines) {
  const [west, east] = [Math.max(whole.getWest(), view.getWest()), Math.min(whole.getEast(), view.getEast())];
  const [south, north] = [Math.max(whole.getSouth(), view.getSouth()), Math.min(whole.getNorth(), view.getNorth())];
  if (!(east > west && north > south)) return;
  const MARGIN = 12;
  const FOOT = 70;
  const scale = 1500 / Math.max(east - west, north - south);
  Object.assign(canvas, { width: Math.max(400, (east - west) * scale + 2 * MARGIN), height: (north - south) * scale + 2 * MARGIN + FOOT });
  const x = (metres) => MARGIN + (metres - west) * scale;
  const y = (metres) => MARGIN + (north - metres) * scale;
  const pen = canvas.getContext("2d");
  const width = (whole.getEast() - whole.getWest()) * scale;
  pen.imageSmoothingEnabled = width < picture.width;
  pen.drawImage(picture, x(whole.getWest()), y(whole.getNorth()), width, (whole.getNorth() - whole.getSouth()) * scale);
  Object.assign(pen, { strokeStyle: "#24292f", lineWidth: 2, font: "30px sans-serif", fillStyle: "#57606a" });
  pen.beginPath();
  outlines.forEach((line) => line.forEach(({ lat, lng }, at) => pen[at === 0 ? "moveTo" : "lineTo"](x(lng), y(lat))));
  pen.stroke();
  pen.clearRect(0, canvas.height - FOOT, canvas.width, FOOT);
  const barKm = 10 ** Math.floor(Math.log10((east - west) / 2500));
  pen.fillRect(MARGIN, canvas.height - 30, barKm * 1000 * scale, 8);
  pen.fillText(`${barKm} km`, MARGIN + barKm * 1000 * scale + 14, canvas.height - 16);
}


// Says what a panel shows at the place where the reader points.

const DAY = 86400000;
const reading = (value) => (value === null || value === undefined ? "none" : tick(Number(value.toPrecision(6))));

function placeName(spec, x) {
  if (spec.labels) return spec.labels[Math.round(x)] ?? "";
  if (spec.type !== "dates") return `${spec.name || (spec.type ? "row" : "at")} ${tick(Number(x.toPrecision(spec.type ? 12 : 5)))}`;
  return new Date(x).toISOString().slice(0, x % DAY === 0 ? 10 : 19).replace("T", " ");
}

function nearest(xs, x) {
  let best = -1;
  xs.forEach((each, i) => {
    if (each !== null && (best < 0 || Math.abs(each - x) < Math.abs(xs[best] - x))) best = i;
  });
  return best;
}

/** The index k with xs[k] <= x < xs[k + 1], or -1. */
const stepAt = (xs, x) => xs.findIndex((each, k) => each <= x && x < xs[k + 1]);
const within = (xs, x) => least(xs) <= x && x <= most(xs);

const READINGS = {
  line: (layer, x) => within(layer.x, x) && reading(layer.y[nearest(layer.x, x)]),
  points: (layer, x) => layer.x.includes(x) && reading(layer.y[layer.x.indexOf(x)]),
  bars: (layer, x) => stepAt(layer.x, x) >= 0 && reading(layer.y[stepAt(layer.x, x)]),
  band: (layer, x) => {
    const k = nearest(layer.x, x);
    return within(layer.x, x) && `${reading(layer.y[k])} to ${reading(layer.top[k])}`;
  },
  shade: (layer, x) => {
    const k = within(layer.x, x) ? (stepAt(layer.x, x) < 0 ? layer.x.length - 1 : stepAt(layer.x, x)) : -1;
    return k >= 0 && `probability ${(layer.top[k] - layer.y[k]).toFixed(2)}`;
  },
};

/** The lines of text for a point of a panel, and the horizontal position that they describe. */
function readoutOf(panel, [x, y]) {
  if (panel.y.rows) {
    const layer = panel.layers.find((each) => each.kind === "estimate" && each.y[0] === y);
    if (!layer) return { x, lines: [] };
    const [low, value, high] = layer.x.map(reading);
    return { x: layer.x[1], lines: [panel.y.rows[y], low === high ? value : `${value} (${low} to ${high})`] };
  }
  // The pointer moves to the nearest point that is drawn, unless it is over a histogram.
  const marks = panel.layers.some((layer) => layer.kind === "bars")
    ? []
    : panel.layers.filter((layer) => layer.kind === "line" || layer.kind === "points").flatMap((layer) => layer.x);
  const at = marks[nearest(marks, x)] ?? (panel.x.type === "dates" && panel.x.max - panel.x.min > 9 * DAY ? Math.round(x / DAY) * DAY : x);
  const lines = panel.layers.flatMap((layer) => {
    const value = READINGS[layer.kind]?.(layer, at);
    return value ? [`${layer.name || panel.y.name || panel.title}: ${value}`] : [];
  });
  return { x: at, lines: lines.length ? [placeName(panel.x, at), ...lines] : [] };
}

/** Follows the pointer over a chart. Text reaches the page only as text. */
function followPointer(chart, figure, stage) {
  const [readout, crosshair] = ["readout", "crosshair"].map((name) =>
    stage.appendChild(Object.assign(document.createElement("div"), { className: name, hidden: true })),
  );
  readout.setAttribute("role", "tooltip");
  const show = ({ offsetX, offsetY }) => {
    const gridIndex = figure.panels.findIndex((_, index) => chart.containPixel({ gridIndex: index }, [offsetX, offsetY]));
    const point = gridIndex < 0 ? null : chart.convertFromPixel({ gridIndex }, [offsetX, offsetY]);
    const { x, lines } = point ? readoutOf(figure.panels[gridIndex], point) : { lines: [] };
    readout.hidden = crosshair.hidden = lines.length === 0;
    if (readout.hidden) return;
    const area = stage.areas[gridIndex];
    const pixel = Math.max(area.left, Math.min(area.left + area.width, chart.convertToPixel({ xAxisIndex: gridIndex }, x)));
    Object.assign(crosshair.style, { left: `${pixel}px`, top: `${area.top}px`, height: `${area.height}px` });
    readout.textContent = lines.join("\n");
    readout.style.left = "0";
    const left = pixel > stage.clientWidth / 2 ? pixel - readout.offsetWidth - 10 : pixel + 10;
    Object.assign(readout.style, { left: `${Math.max(0, left)}px`, top: `${area.top + 2}px` });
  };
  chart.getZr().on("mousemove", show);
  chart.getZr().on("click", show);
  chart.getZr().on("globalout", () => (readout.hidden = crosshair.hidden = true));
}

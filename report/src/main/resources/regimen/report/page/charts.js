"use strict";
// Turns a figure's data (see Figure.java) into an ECharts option and a height.

const INK = "#1c2430";
const GREY = "#7b8492";
const FONT = "Helvetica, Arial, sans-serif";
const LETTER = 6.4;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const finite = (values) => values.filter((value) => value !== null);
const least = (values) => finite(values).reduce((a, b) => Math.min(a, b), Infinity);
const most = (values) => finite(values).reduce((a, b) => Math.max(a, b), -Infinity);

function tick(value) {
  const short = Number(value.toPrecision(12));
  const plain = short === 0 || (Math.abs(short) >= 1e-3 && Math.abs(short) < 1e7);
  return (plain ? String(short) : short.toExponential()).replace(/^-/, "\u2212");
}

function dateTick(value) {
  const date = new Date(value);
  if (value % 86400000 !== 0) return date.toISOString().slice(11, value % 60000 === 0 ? 16 : 19);
  const month = MONTHS[date.getUTCMonth()];
  if (date.getUTCDate() > 1) return `${date.getUTCDate()} ${month}`;
  const year = String(date.getUTCFullYear());
  return date.getUTCMonth() === 0 ? year : `${month} \u2019${year.slice(-2)}`;
}

function axis(spec, gridIndex, more) {
  // A fixed end that is no round number gets no label.
  const round = (end) => (end === undefined || (!spec.type && Number(end.toPrecision(1)) === end) ? null : false);
  const label = spec.labels ? (index) => spec.labels[index] ?? "" : spec.type === "dates" ? dateTick : tick;
  return {
    gridIndex,
    type: spec.type === "dates" ? "time" : "value",
    scale: true,
    min: spec.min,
    max: spec.max,
    name: spec.name,
    nameLocation: "middle",
    nameMoveOverlap: false,
    nameTextStyle: { color: INK, fontSize: 11 },
    axisLine: { show: true, onZero: false, lineStyle: { color: GREY } },
    axisTick: { show: true, length: 3 },
    splitLine: { show: false },
    axisLabel: {
      color: INK,
      fontSize: 10.5,
      margin: 6,
      padding: [0, 2],
      hideOverlap: true,
      showMinLabel: round(spec.min),
      showMaxLabel: round(spec.max),
      formatter: label,
    },
    ...more,
  };
}

function verticalAxis(panel, index, left) {
  if (!panel.y.rows) {
    const splitNumber = panel.height > 160 ? 5 : panel.height > 100 ? 3 : 2;
    return axis(panel.y, index, { show: !panel.y.hidden, splitNumber, nameGap: left - 14 });
  }
  return axis({}, index, {
    type: "category",
    data: panel.y.rows,
    inverse: true,
    axisTick: { show: false },
    splitLine: { show: true, lineStyle: { color: "#e8ebef" } },
    axisLabel: { color: INK, fontSize: 11.5, interval: 0, width: left - 12, overflow: "truncate" },
  });
}

/** A series that draws its own shapes. The axes stretch to hold the corners. */
function shapes(corners, draw) {
  return {
    type: "custom",
    clip: true,
    data: corners,
    encode: { x: 0, y: 1 },
    renderItem: (item, api) =>
      item.dataIndex > 0 ? null : { type: "group", children: draw(api.coord, item.coordSys) },
  };
}

const box = (xs, ys) => (finite(ys).length ? [[least(xs), least(ys)], [most(xs), most(ys)]] : []);
const pairs = (xs, ys) => xs.map((x, i) => [x, ys[i]]);
const known = (points) => points.filter(([x, y]) => x !== null && y !== null);
const outline = (layer) => known([...pairs(layer.x, layer.y), ...pairs(layer.x, layer.top).reverse()]);
const polygon = (points, fill, opacity) => ({ type: "polygon", shape: { points }, style: { fill, opacity } });
const stroke = (points, style) => ({ type: "polyline", shape: { points }, style: { fill: "none", ...style } });
const dashed = (points) => [stroke(points, { stroke: GREY, lineWidth: 1, lineDash: [4, 3] })];

const LAYERS = {
  line: (layer, colour) => ({
    type: "line",
    z: 5,
    data: pairs(layer.x, layer.y),
    showSymbol: false,
    lineStyle: { color: colour, opacity: layer.opacity, width: layer.width },
  }),
  points: (layer, colour) => ({
    type: "scatter",
    clip: true,
    data: pairs(layer.x, layer.y),
    symbolSize: layer.opacity < 1 ? 3 : 6,
    z: layer.opacity < 1 ? 2 : 6,
    itemStyle: { color: colour, opacity: layer.opacity },
  }),
  bars: (layer, colour) => {
    const steps = layer.y.flatMap((y, k) => [[layer.x[k], y ?? 0], [layer.x[k + 1], y ?? 0]]);
    const points = [[layer.x[0], 0], ...steps, [layer.x[layer.y.length], 0]];
    const { opacity } = layer;
    return {
      ...shapes(box(layer.x, [0, ...layer.y]), (at) => [polygon(points.map((p) => at(p)), colour, opacity)]),
      itemStyle: { color: colour, opacity },
    };
  },
  band: (layer, colour) => ({
    ...shapes(box(layer.x, [...layer.y, ...layer.top]), (at) => [
      polygon(outline(layer).map((p) => at(p)), colour, layer.opacity),
    ]),
    itemStyle: { color: colour, opacity: layer.opacity * 1.5 },
  }),
  shade: (layer, colour, anchor) => ({
    ...shapes([anchor], (at, area) => {
      const place = ([x, share]) => [at([x, anchor[1]])[0], area.y + (1 - share) * area.height];
      return [polygon(outline(layer).map(place), colour, layer.opacity)];
    }),
    z: 1,
    itemStyle: { color: colour, opacity: layer.opacity },
  }),
  level: (layer, colour, anchor) => ({
    ...shapes([[anchor[0], layer.y[0]]], (at, area) => {
      const y = at([anchor[0], layer.y[0]])[1];
      return dashed([[area.x, y], [area.x + area.width, y]]);
    }),
    z: 6,
  }),
  upright: (layer, colour, anchor) =>
    shapes([[layer.x[0], anchor[1]]], (at, area) => {
      const x = at([layer.x[0], anchor[1]])[0];
      return dashed([[x, area.y], [x, area.y + area.height]]);
    }),
  estimate: (layer, colour) =>
    shapes(box(layer.x, layer.y), (at) => {
      const [low, [cx, cy], high] = layer.x.map((x) => at([x, layer.y[0]]));
      const style = { stroke: colour, lineWidth: 1.4 };
      const caps = low[0] < high[0] ? [low, high].map(([x]) => stroke([[x, cy - 6], [x, cy + 6]], style)) : [];
      const point = { type: "circle", shape: { cx, cy, r: 3.5 }, style: { fill: colour } };
      return [stroke([low, high], style), ...caps, point];
    }),
};

/** A point that is in the panel anyway, for layers that must not stretch its axes. */
function anchorOf(panel) {
  const drawn = panel.layers.filter((layer) => ["line", "bars", "estimate"].includes(layer.kind));
  return known(drawn.flatMap((layer) => pairs(layer.x.slice(0, layer.y.length), layer.y)))[0] ?? [0, 0];
}

function legendOf(figure, width) {
  const named = new Map();
  for (const layer of figure.panels.flatMap((panel) => panel.layers)) {
    if (layer.name) named.set(layer.name, layer.kind);
  }
  const icons = { line: "path://M0 0h16v2H0z", estimate: "circle" };
  const data = [...named].map(([name, kind]) => ({ name, icon: icons[kind] ?? "rect" }));
  let lines = data.length ? 1 : 0;
  let used = 0;
  for (const { name } of data) {
    const length = name.length * LETTER + 34;
    if (used > 0 && used + length > width - 10) [lines, used] = [lines + 1, 0];
    used += length;
  }
  const look = { itemWidth: 16, itemHeight: 9, itemGap: 11, textStyle: { color: INK, fontSize: 11 } };
  return { height: lines * 22, legend: { show: lines > 0, data, top: 0, right: 4, selectedMode: false, ...look } };
}

function marginOf(panel, cell) {
  if (panel.y.rows) return Math.min(cell * 0.45, most(panel.y.rows.map((name) => name.length)) * LETTER + 22);
  return panel.y.hidden ? 14 : panel.y.name ? 58 : 46;
}

function panelsOption(figure, width) {
  const narrowest = figure.columns > 2 ? 165 : 330;
  const columns = Math.max(1, Math.min(figure.columns, Math.floor(width / narrowest)));
  const cell = width / (figure.columns > 2 ? columns : Math.min(columns, figure.panels.length));
  const { height, legend } = legendOf(figure, width);
  const option = { legend, title: [], grid: [], xAxis: [], yAxis: [], series: [] };
  // One wide panel shares the legend's line with its title, where there is room for both.
  let top = figure.columns === 1 && figure.panels[0].title && width > 600 && height === 22 ? 0 : height;
  let bottom = top;
  figure.panels.forEach((panel, index) => {
    if (index % columns === 0) top = bottom;
    const left = marginOf(panel, cell);
    const start = (index % columns) * cell + left;
    const head = panel.title ? 24 : 6;
    const area = { left: start, top: top + head, width: cell - left - 14, height: panel.height };
    bottom = Math.max(bottom, area.top + area.height + (panel.x.name ? 46 : 28));
    const textStyle = { color: INK, fontSize: 12, fontWeight: 600, width: area.width, overflow: "truncate" };
    option.title.push({ text: panel.title, left: start, top: top + 4, padding: 0, textAlign: "left", textStyle });
    option.grid.push({ ...area, outerBoundsMode: "none" });
    const splitNumber = Math.min(8, Math.max(panel.y.name ? 2 : 3, Math.round(area.width / 80)));
    option.xAxis.push(axis(panel.x, index, { nameGap: 23, splitNumber }));
    option.yAxis.push(verticalAxis(panel, index, left));
    const anchor = anchorOf(panel);
    for (const layer of panel.layers) {
      const { colour } = layer;
      const shared = { name: layer.name, xAxisIndex: index, yAxisIndex: index, itemStyle: { color: colour } };
      option.series.push({ ...shared, silent: true, ...LAYERS[layer.kind](layer, colour, anchor) });
    }
  });
  return { option, height: bottom };
}

/**
 * Lets each horizontal axis be zoomed. Panels that are stacked over the same rows move together, and
 * get a slider.
 */
function withZoom(figure, { option, height }) {
  const indices = figure.panels.map((_, index) => index);
  const overRows = figure.columns === 1 ? indices.filter((index) => figure.panels[index].x.type) : [];
  const groups = indices.filter((index) => !overRows.includes(index)).map((index) => [index]);
  const dataZoom = [...(overRows.length ? [overRows] : []), ...groups].map((xAxisIndex) => ({
    type: "inside",
    xAxisIndex,
    filterMode: "none",
    preventDefaultMouseMove: false,
  }));
  if (!overRows.length) return { option: { ...option, dataZoom }, height };
  const { left, width } = option.grid[overRows[0]];
  const place = { left, width, top: height, height: 12, showDetail: false, showDataShadow: false, brushSelect: false };
  dataZoom.push({ type: "slider", xAxisIndex: overRows, filterMode: "none", ...place });
  return { option: { ...option, dataZoom }, height: height + 20 };
}

function graphOption({ nodes }, width) {
  const roots = nodes.filter((node) => node.depth === 0);
  const data = nodes.map((node, i) => ({
    id: String(i),
    value: [node.depth, -node.line],
    symbol: node.kind === "free" ? "circle" : "rect",
    itemStyle: { color: node.kind === "data" ? GREY : "#fff", borderColor: INK, borderWidth: 1.2 },
    label: {
      position: node.depth === 0 ? "left" : node.children.length ? "top" : "right",
      formatter: () => node.name,
    },
  }));
  const left = Math.min(width / 2, most(roots.map((node) => node.name.length)) * 7 + 24);
  const span = Math.min(380, width - left - 40);
  const height = 27 * roots.length + 44;
  const hidden = { type: "value", show: false, min: "dataMin", max: "dataMax" };
  const series = {
    type: "graph",
    coordinateSystem: "cartesian2d",
    silent: true,
    data,
    links: nodes.flatMap((node, i) => node.children.map((k) => ({ source: i, target: k }))),
    symbolSize: 16,
    edgeSymbol: ["none", "arrow"],
    edgeSymbolSize: 7,
    lineStyle: { color: GREY, opacity: 1 },
    label: { show: true, color: INK, fontSize: 12, width: left - 18, overflow: "truncate" },
  };
  const grid = { left: left + (width - left - span - 40) / 2, width: span, top: 26, bottom: 22, outerBoundsMode: "none" };
  return { option: { grid, xAxis: hidden, yAxis: hidden, series: [series] }, height };
}

function chartOf(figure, width) {
  const { option, height } = (figure.nodes.length ? graphOption : panelsOption)(figure, width);
  const look = { animation: false, useUTC: true, backgroundColor: "#fff", textStyle: { fontFamily: FONT } };
  return { option: { ...look, ...option }, height };
}

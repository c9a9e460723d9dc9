
// Draws each figure into the page, again whenever its width changes, and zooms or saves it on request.

const PAPER_WIDTH = 720;
const drawings = JSON.parse(document.getElementById("drawings").textContent);
const charts = new Map();

/** The part of each horizontal axis that is in view, in percent. */
const viewOf = (id) => (charts.get(id)?.getOption()?.dataZoom ?? []).map(({ start, end }) => ({ start, end }));

/** A figure's option and height at a width, as it is now zoomed. */
function optionOf(id, width, withSlider) {
  const still = chartOf(drawings[id], width);
  const { option, height } = withZoom(drawings[id], still);
  const view = viewOf(id);
  option.dataZoom.forEach((zoom, k) => Object.assign(zoom, view[k], zoom.type === "slider" && { show: withSlider }));
  return { option, height: withSlider ? height : still.height };
}

function save(id) {
  const { option, height } = optionOf(id, PAPER_WIDTH, false);
  const stage = document.createElement("div");
  const chart = echarts.init(stage, null, { renderer: "svg", width: PAPER_WIDTH, height });
  chart.setOption(option);
  chart.getZr().flush();
  const svg = stage.querySelector("svg").cloneNode(true);
  chart.dispose();
  svg.removeAttribute("style");
  svg.setAttribute("viewBox", `0 0 ${PAPER_WIDTH} ${height}`);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  link.download = `${id}.svg`;
  link.click();
}

/** Widens or narrows the view about its middle. */
function zoom(id, factor) {
  const batch = viewOf(id).map(({ start, end }, dataZoomIndex) => {
    const span = Math.min(100, (end - start) * factor);
    const from = Math.max(0, Math.min(100 - span, (start + end - span) / 2));
    return { dataZoomIndex, start: from, end: from + span };
  });
  charts.get(id).dispatchAction({ type: "dataZoom", batch });
}

const BUTTONS = { save, in: (id) => zoom(id, 0.5), out: (id) => zoom(id, 2), all: (id) => zoom(id, Infinity) };

function draw(figure, width, onScreen) {
  const stage = figure.querySelector(".drawing");
  const { option, height } = optionOf(figure.id, width, onScreen);
  if (!charts.has(figure.id)) {
    charts.set(figure.id, echarts.init(stage, null, { renderer: "svg", width, height }));
    followPointer(charts.get(figure.id), drawings[figure.id], stage);
  }
  const chart = charts.get(figure.id);
  stage.areas = option.grid;
  chart.resize({ width, height });
  chart.setOption(option, true);
  chart.getZr().flush();
  const svg = stage.querySelector("svg");
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", figure.querySelector("figcaption strong").textContent);
}

/** Says so above each table that is wider than the page. */
function markCutTables() {
  document.querySelectorAll(".cue").forEach((cue) => cue.remove());
  for (const frame of document.querySelectorAll(".scroll")) {
    if (frame.classList.toggle("cut", frame.scrollWidth > frame.clientWidth + 1)) {
      frame.tabIndex = 0;
      frame.before(Object.assign(document.createElement("p"), { className: "cue", textContent: "Scroll sideways for more \u2192" }));
    }
  }
}

let drawn = "";

function drawAll(width, onScreen) {
  if (drawn === `${width} ${onScreen}`) return;
  drawn = `${width} ${onScreen}`;
  document.querySelectorAll("figure").forEach((figure) => draw(figure, width, onScreen));
  markCutTables();
}

const fitScreen = () => drawAll(Math.max(280, document.querySelector("main").clientWidth), true);
let pendingResize = 0;

for (const figure of document.querySelectorAll("figure")) {
  figure.querySelectorAll("button").forEach((button) => button.addEventListener("click", () => BUTTONS[button.value](figure.id)));
  // Without Ctrl, the wheel scrolls the page.
  for (const kind of ["wheel", "mousewheel"]) {
    figure.addEventListener(kind, (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), { capture: true, passive: true });
  }
}
addEventListener("resize", () => {
  clearTimeout(pendingResize);
  pendingResize = setTimeout(fitScreen, 200);
});
addEventListener("beforeprint", () => drawAll(PAPER_WIDTH, false));
addEventListener("afterprint", fitScreen);
fitScreen();

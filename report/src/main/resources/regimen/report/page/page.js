
// Draws each figure into the page, again whenever its width changes, and saves it on request.

const PAPER_WIDTH = 720;
const drawings = JSON.parse(document.getElementById("drawings").textContent);

/** A figure as an SVG element that stands alone. Text reaches it only as text nodes. */
function svgOf(id, width) {
  const { option, height } = chartOf(drawings[id], width);
  const stage = document.createElement("div");
  const chart = echarts.init(stage, null, { renderer: "svg", width, height });
  chart.setOption(option);
  chart.getZr().flush();
  const svg = stage.querySelector("svg").cloneNode(true);
  chart.dispose();
  svg.removeAttribute("style");
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  return svg;
}

function save(id) {
  const text = new XMLSerializer().serializeToString(svgOf(id, PAPER_WIDTH));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  link.download = `${id}.svg`;
  link.click();
}

let drawnWidth = 0;

function drawAll(width) {
  if (width === drawnWidth) return;
  drawnWidth = width;
  for (const figure of document.querySelectorAll("figure")) {
    const svg = svgOf(figure.id, width);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", figure.querySelector("figcaption").textContent);
    figure.querySelector(".drawing").replaceChildren(svg);
  }
}

const fitScreen = () => drawAll(Math.max(280, document.querySelector("main").clientWidth));
let pendingResize = 0;

for (const figure of document.querySelectorAll("figure")) {
  figure.querySelector("button").addEventListener("click", () => save(figure.id));
}
addEventListener("resize", () => {
  clearTimeout(pendingResize);
  pendingResize = setTimeout(fitScreen, 200);
});
addEventListener("beforeprint", () => drawAll(PAPER_WIDTH));
addEventListener("afterprint", fitScreen);
fitScreen();

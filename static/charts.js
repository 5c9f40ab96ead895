// Draws the server's chart specifications. No statistics are done here.
import { labelled } from "./labels.js";
import { typingRests } from "./typing.js";

const HEIGHT = 300;
// Drawing holds up the next key, so it waits for a rest: briefly for the chart beside the answer.
const [FIRST_REST, LATER_REST] = [120, 600];
const CONFIG = { responsive: true, displayModeBar: false, showSendToCloud: false, showTips: false };
const dark = matchMedia("(prefers-color-scheme: dark)");
let library, lightColours;

// The page's head starts the download. The script is slow to run, so that waits for the numbers.
function loadPlotly() {
  return (library ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: document.body.dataset.plotly });
    script.addEventListener("load", () => resolve(window.Plotly));
    script.addEventListener("error", () => {
      library = null;
      reject();
    });
    document.head.append(script);
  }));
}

// Downloads and print are always light: the stylesheet's first rule holds those colours.
const light = () => (lightColours ??= document.querySelector("link[rel=stylesheet]").sheet.cssRules[0].style);

function figureOf(chart, colours, width, tallest = Infinity) {
  const colour = (name) => colours.getPropertyValue(name).trim();
  const { data, layout: own } = JSON.parse(chart.querySelector("script").textContent, (key, value) =>
    typeof value === "string" && /^var\(--[\w-]+\)$/.test(value) ? colour(value.slice(4, -1)) || value : value,
  );
  const axis = (given) => ({
    gridcolor: colour("--line"),
    linecolor: colour("--edge"),
    zeroline: false,
    automargin: true,
    fixedrange: true,
    ...given,
    title: { standoff: 10, ...given.title },
  });
  const layout = {
    margin: { t: 10, r: 14, b: 10, l: 10 },
    font: { family: getComputedStyle(document.body).fontFamily, size: 13, color: colour("--ink") },
    paper_bgcolor: colour("--surface"),
    plot_bgcolor: colour("--surface"),
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom" },
    hovermode: "closest",
    hoverdistance: 40,
    dragmode: false,
    ...own,
    height: Math.min(own.height ?? HEIGHT, tallest),
    xaxis: axis(own.xaxis),
    yaxis: axis(own.yaxis),
  };
  const plotArea = { width: width - (own.yaxis.ticktext ? 170 : 85), height: layout.height - 60 };
  return { data, layout: { ...layout, ...labelled(data, layout, plotArea, colour("--surface")) } };
}

const words = (element) => element.textContent.replace(/\s+/g, " ").trim();
const asText = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function wrapped(text, letters) {
  return text.match(new RegExp(`\\S.{0,${letters}}(?=\\s|$)|\\S{1,${letters}}`, "g")).map(asText);
}

// A downloaded figure stands alone: its title above, and its caption and design below.
function standingAlone(chart, width) {
  const { data, layout } = figureOf(chart, light(), width);
  const title = wrapped(words(chart.querySelector("h3")), 78);
  const caption = wrapped(`${words(chart.querySelector(".caption"))} ${chart.dataset.design}`, 116);
  const margin = { ...layout.margin, t: 24 + 22 * title.length + (layout.showlegend ? 24 : 0), b: 72 + 15 * caption.length, l: 70 };
  const note = { text: caption.join("<br>"), font: { size: 11.5 }, align: "left", showarrow: false };
  return {
    data,
    layout: {
      ...layout,
      margin,
      height: layout.height + margin.t + margin.b - 40,
      title: { text: title.join("<br>"), font: { size: 16, weight: 600 }, x: 0.015, y: 1, yanchor: "top", pad: { t: title.length > 1 ? 26 : 14 } },
      annotations: [...(layout.annotations ?? []), { ...note, xref: "paper", yref: "paper", x: 1, y: 0, xanchor: "left", yanchor: "top", xshift: 12 + margin.r - width, yshift: -62 }],
    },
  };
}

const imageOf = (Plotly, figure, options) => Plotly.toImage(figure, { ...options, height: figure.layout.height });

// A plot cannot reflow while the page is laid out for paper, so print shows a picture of it.
async function preparePrint(Plotly, chart) {
  if (chart.querySelector("img")) return;
  const width = 520;
  const src = await imageOf(Plotly, figureOf(chart, light(), width, HEIGHT), { format: "svg", width });
  chart.querySelector("img")?.remove();
  chart.append(Object.assign(new Image(), { src, className: "print-only", alt: chart.querySelector("h3").textContent }));
}

// A point on a curve of designs says which input it sets. One of an exploration has a link below.
function choosePoint({ points: [point] }) {
  if (point.data.meta) {
    document.dispatchEvent(new CustomEvent("fishtools:change", { detail: `use:${point.data.meta}=${point.x}` }));
  } else {
    document.getElementById(`point-${point.customdata}`)?.click();
  }
}

async function draw(Plotly, chart) {
  const plot = chart.querySelector(".plot");
  if (!Plotly) {
    plot.textContent = "The chart could not be loaded. Its numbers are below.";
    return;
  }
  const isNew = !plot.data;
  if (isNew) plot.replaceChildren();
  const { data, layout } = figureOf(chart, getComputedStyle(document.documentElement), plot.clientWidth);
  await Plotly.react(plot, { data, layout, config: CONFIG });
  if (isNew) plot.on("plotly_click", choosePoint);
}

let newestRound;

// One step at a time, and no further once a newer result has taken over.
export async function drawCharts() {
  const round = (newestRound = Symbol());
  const charts = [...document.querySelectorAll(".chart:not(details:not([open]) *)")];
  if (!charts.length) return;
  const Plotly = await loadPlotly().catch(() => null);
  const printed = Plotly ? charts.filter((chart) => !chart.closest("details")) : [];
  const steps = [...charts.map((chart) => [draw, chart]), ...printed.map((chart) => [preparePrint, chart])];
  for (const [at, [step, chart]] of steps.entries()) {
    await typingRests(at ? LATER_REST : FIRST_REST);
    if (round !== newestRound) return;
    await step(Plotly, chart);
    if (!document.hidden) await new Promise(requestAnimationFrame); // so that it is seen before the next
  }
}

// Moves each drawn plot into the new markup, so that it is updated in place and does not flash.
export function replaceKeepingPlots(old, fresh) {
  for (const plot of old.querySelectorAll(".plot")) {
    const place = fresh.querySelector(`#${plot.id}`);
    if (place) {
      plot.setAttribute("aria-label", place.getAttribute("aria-label"));
      plot.style.height = place.style.height;
      place.replaceWith(plot);
    } else if (plot.data) {
      window.Plotly.purge(plot);
    }
  }
  old.replaceWith(fresh);
}

export async function downloadChart(chart, format) {
  const width = 760;
  const href = await imageOf(await loadPlotly(), standingAlone(chart, width), { format, width, scale: format === "png" ? 3 : 1 });
  const name = chart.querySelector("h3").textContent.toLowerCase().replace(/\W+/g, "-");
  Object.assign(document.createElement("a"), { href, download: `${name}.${format}` }).click();
}

dark.addEventListener("change", drawCharts);
document.addEventListener("toggle", ({ target }) => target.open && target.querySelector(".chart") && drawCharts(), true);

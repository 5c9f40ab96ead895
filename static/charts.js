// Draws the server's chart specifications. No statistics are done here.
const CONFIG = { responsive: true, displayModeBar: false, showSendToCloud: false, showTips: false };
const dark = matchMedia("(prefers-color-scheme: dark)");
let library, lightColours;

// plotly.js is large, so it is fetched only once the numbers are on the page.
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

function figureOf(chart, colours) {
  const colour = (name) => colours.getPropertyValue(name).trim();
  const { data, layout } = JSON.parse(chart.querySelector("script").textContent, (key, value) =>
    typeof value === "string" && /^var\(--[\w-]+\)$/.test(value) ? colour(value.slice(4, -1)) || value : value,
  );
  const axis = (own) => ({
    gridcolor: colour("--line"),
    linecolor: colour("--edge"),
    zeroline: false,
    automargin: true,
    fixedrange: true,
    ...own,
    title: { standoff: 10, ...own.title },
  });
  return {
    data,
    layout: {
      height: 340,
      margin: { t: 10, r: 14, b: 10, l: 10 },
      font: { family: getComputedStyle(document.body).fontFamily, size: 13, color: colour("--ink") },
      paper_bgcolor: colour("--surface"),
      plot_bgcolor: colour("--surface"),
      showlegend: true,
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom" },
      hovermode: "closest",
      hoverdistance: 40,
      dragmode: false,
      ...layout,
      xaxis: axis(layout.xaxis),
      yaxis: axis(layout.yaxis),
    },
  };
}

function imageOf(Plotly, chart, options) {
  const figure = figureOf(chart, light());
  return Plotly.toImage(figure, { ...options, height: Math.min(figure.layout.height, options.tallest ?? Infinity) });
}

// A plot cannot reflow while the page is laid out for paper, so print shows a picture of it.
async function preparePrint(Plotly, chart) {
  if (!chart.isConnected) return;
  // Three or more charts are printed three abreast, and their words must stay large enough to read.
  const width = chart.parentElement.children.length > 2 ? 360 : 520;
  const src = await imageOf(Plotly, chart, { format: "svg", width, tallest: 340 });
  if (!chart.querySelector("img")) {
    chart.append(Object.assign(new Image(), { src, className: "print-only", alt: chart.querySelector("h3").textContent }));
  }
}

// A point of an exploration carries the number of its link in the table below.
function openPoint({ points: [point] }) {
  document.getElementById(`point-${point.customdata}`)?.click();
}

let printing;

export async function drawCharts() {
  if (!document.querySelector(".chart")) return;
  const Plotly = await loadPlotly().catch(() => null);
  const charts = [...document.querySelectorAll(".chart")];
  for (const chart of charts) {
    const plot = chart.querySelector(".plot");
    if (!plot) continue; // a newer result has taken it over
    if (!Plotly) {
      plot.textContent = "The chart could not be loaded. Its numbers are below.";
      continue;
    }
    const isNew = !plot.data;
    if (isNew) plot.replaceChildren();
    const { data, layout } = figureOf(chart, getComputedStyle(document.documentElement));
    // On a phone the legend is a list, which would otherwise squeeze the plot.
    if (plot.clientWidth < 450 && layout.showlegend) layout.height += 19 * Math.min(data.length, 12);
    await Plotly.react(plot, { data, layout, config: CONFIG });
    if (isNew) plot.on("plotly_click", openPoint);
  }
  clearTimeout(printing);
  if (Plotly) printing = setTimeout(() => charts.forEach((chart) => preparePrint(Plotly, chart)), 400);
}

// Moves each drawn plot into the new markup, so that it is updated in place and does not flash.
export function replaceKeepingPlots(old, fresh) {
  for (const plot of old.querySelectorAll(".plot")) {
    const place = fresh.querySelector(`#${plot.id}`);
    if (place) {
      plot.setAttribute("aria-label", place.getAttribute("aria-label"));
      place.replaceWith(plot);
    } else if (plot.data) {
      window.Plotly.purge(plot);
    }
  }
  old.replaceWith(fresh);
}

export async function downloadChart(chart, format) {
  const href = await imageOf(await loadPlotly(), chart, { format, width: 760, scale: format === "png" ? 3 : 1 });
  const name = chart.querySelector("h3").textContent.toLowerCase().replace(/\W+/g, "-");
  Object.assign(document.createElement("a"), { href, download: `${name}.${format}` }).click();
}

dark.addEventListener("change", drawCharts);

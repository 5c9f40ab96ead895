// Everything here improves a page that already works without it.
import { drawCharts, downloadChart } from "./charts.js";
import { announce } from "./announce.js";
import "./live.js";
import "./grid.js";
import "./upload.js";
import "./review.js";

async function copy(button) {
  const sources = button.dataset.copy.split(" ").map((id) => document.getElementById(id)).filter(Boolean);
  const text = sources.map((each) => (each.matches("pre") ? each.textContent : each.textContent.replace(/\s+/g, " ").trim())).join("\n\n");
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // The clipboard API needs HTTPS, which an agency's inner network may not have.
    const holder = Object.assign(document.createElement("textarea"), { value: text, className: "visually-hidden" });
    button.after(holder);
    holder.select();
    const copied = document.execCommand("copy");
    holder.remove();
    button.focus();
    if (!copied) return confirmOn(button, "Could not copy");
  }
  confirmOn(button, "Copied");
}

function confirmOn(button, message) {
  button.dataset.label ??= button.textContent;
  button.textContent = message;
  announce(message);
  setTimeout(() => (button.textContent = button.dataset.label), 2000);
}

async function printWithCharts() {
  if (window.Plotly) await drawCharts();
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  window.print();
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.dataset.copy) copy(button);
  if (button?.dataset.download) downloadChart(button.closest(".chart"), button.dataset.download);
  if (button && "print" in button.dataset) printWithCharts();

  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.querySelector("summary").contains(event.target)) menu.open = false;
  }

  // Following the link would add a step to the history, and would not open a folded section.
  const link = event.target.closest('.problems a[href^="#"]');
  const field = link && document.getElementById(link.hash.slice(1));
  if (field) {
    event.preventDefault();
    field.closest("details")?.setAttribute("open", "");
    field.focus();
  }
});

document.addEventListener("keydown", ({ key, target }) => {
  const menu = key === "Escape" && target.closest(".menu[open]");
  if (menu) Object.assign(menu, { open: false }).querySelector("summary").focus();
});

// While a field is in use, both it and the answer's first sentence are kept whole and in sight.
function keepAnswerInSight() {
  const [answer, active] = [document.getElementById("answer"), document.activeElement];
  if (!answer || !active.matches("#inputs :is(input[type=text], select)")) return;
  const [sentence, field] = [answer, active.closest(".field") ?? active].map((each) => each.getBoundingClientRect());
  const isBeside = sentence.left >= field.right;
  if (!isBeside && getComputedStyle(answer).position !== "sticky") return;
  const lacking = isBeside ? Math.min(8 - sentence.top, innerHeight - field.bottom) : sentence.bottom + 8 - field.top;
  if (lacking >= 1) scrollBy(0, -lacking);
}

for (const name of ["keyup", "click", "fishtools:shown"]) document.addEventListener(name, keepAnswerInSight);

drawCharts();

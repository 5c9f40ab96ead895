// Everything here improves a page that already works without it.
import { drawCharts, downloadChart } from "./charts.js";
import { announce } from "./announce.js";
import "./live.js";
import "./grid.js";
import "./upload.js";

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

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.dataset.copy) copy(button);
  if (button?.dataset.download) downloadChart(button.closest(".chart"), button.dataset.download);
  if (button && "print" in button.dataset) window.print();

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

// On a narrow page the first sentence stays in sight while the form is in use, so the field in use
// is moved clear of it, label and all.
function keepClearOfAnswer() {
  const [answer, active] = [document.getElementById("answer"), document.activeElement];
  if (!answer || getComputedStyle(answer).position !== "sticky" || !active.closest("#inputs") || !active.matches("input[type=text], select")) return;
  const covered = answer.getBoundingClientRect().bottom + 8 - (active.closest(".field") ?? active).getBoundingClientRect().top;
  if (covered > 0) scrollBy(0, -covered);
}

document.addEventListener("keyup", keepClearOfAnswer);
document.addEventListener("click", keepClearOfAnswer);
document.addEventListener("fishtools:shown", keepClearOfAnswer);

drawCharts();

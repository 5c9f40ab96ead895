// Keeps the results and the address bar in step with the form as it is edited.
import { announceWhenTyped, showMessage } from "./announce.js";
import { drawCharts, replaceKeepingPlots } from "./charts.js";
import { forgetClick, holdClicks, keepingPlace, pressEnded, releaseClick } from "./clicks.js";
import { TYPING_OVER, isTyping, typingRests } from "./typing.js";

// A quick answer is asked for at every key. The server cannot drop a slow one, so that waits.
const TYPING_PAUSE = 250;
const SLOW_REPLY = 300;
const byId = (id) => document.getElementById(id);
const here = () => location.pathname + location.search;

let typing, slow, pending;
// What the page is yet to show: an "edit", a button's "change", or nothing.
let awaited;
let shownAddress = here();
// Edits to one field make one step of the history, however many keys they take.
let editedField, recordedField;

function hideProgress() {
  clearTimeout(slow);
  byId("progress").hidden = true;
}

function cancel() {
  clearTimeout(typing);
  hideProgress();
  pending?.abort();
  awaited = null;
}

// Only the newest request is ever answered: starting one aborts the one before.
async function fetchPage(url, options, reason) {
  cancel();
  awaited = reason;
  const { signal } = (pending = new AbortController());
  slow = setTimeout(() => (byId("progress").hidden = false), SLOW_REPLY);
  let reply = {};
  try {
    const response = await fetch(url, { ...options, signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    reply = { page, retryAfter: Number(response.headers.get("Retry-After")) };
  } catch {
    // Either aborted or unreachable; both are handled below.
  }
  // On the way to 0.8, the 0 is an error, which is shown only if it is left there.
  if (!signal.aborted && reply.page?.querySelector(".problems")) {
    hideProgress();
    await typingRests(TYPING_OVER);
  }
  await pressEnded();
  if (signal.aborted) return null;
  cancel();
  return reply;
}

function markStale(stale) {
  const hasResult = Boolean(byId("answer").dataset.link);
  byId("stale").hidden = !(stale && hasResult);
  for (const part of document.querySelectorAll("[data-result]")) {
    part.classList.toggle("stale", stale);
    // An old result must not be copied or downloaded as if it were current.
    for (const actions of part.querySelectorAll(".actions, .folds, .copyable, .other-model, .plot")) actions.inert = stale;
  }
}

function showFailure(message) {
  showMessage("problems", "warning", message);
  markStale(true);
}

// The inputs themselves are never replaced, so the focus and the caret stay where they are.
function showMessages(page) {
  page.querySelector("[autofocus]")?.removeAttribute("autofocus");
  for (const part of document.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    if (fresh) part.replaceChildren(...fresh.childNodes);
  }
  const cleared = page.getElementById("inputs").dataset.cleared?.split(" ") ?? [];
  for (const tick of byId("inputs").querySelectorAll("[type=checkbox]")) {
    if (cleared.includes(tick.dataset.field)) tick.checked = false;
  }
  for (const input of byId("inputs").querySelectorAll("input[id], select[id]")) {
    for (const name of ["aria-invalid", "aria-describedby"]) {
      const value = page.getElementById(input.id)?.getAttribute(name);
      if (value) input.setAttribute(name, value);
      else input.removeAttribute(name);
    }
    // The server fills in an exploration's range, and clears what belonged to an example's data.
    const fresh = ("refill" in input.form.dataset || cleared.includes(input.name)) && page.getElementById(input.id);
    if (fresh && input !== document.activeElement) input.value = fresh.value;
  }
  document.title = page.title;
}

const warnings = () => [...document.querySelectorAll("[data-result] .warning:not(.early)")];

// On the way to 800, the 8 earns a warning, which must not come and go either.
async function holdBack(early) {
  if (!early.length || !isTyping()) return;
  for (const warning of early) warning.classList.add("early");
  await typingRests(TYPING_OVER);
  await pressEnded();
  if (early[0].isConnected) changePage(() => early.forEach((warning) => warning.classList.remove("early")));
}

function showResult(page) {
  const warningsBefore = warnings().length;
  for (const part of document.querySelectorAll("[data-result]")) replaceKeepingPlots(part, page.getElementById(part.id));
  holdBack(warnings().slice(warningsBefore));
  markStale(false);
  drawCharts();
  announceWhenTyped([...document.querySelectorAll("[data-result] :is(.sentence, .warning)")].map((p) => p.textContent).join(" "));
}

function replaceForm(form, page) {
  const fresh = page.getElementById("inputs").cloneNode(true);
  fresh.querySelector("[autofocus]")?.removeAttribute("autofocus");
  form.replaceWith(fresh);
}

function record(link) {
  if (link === here()) return;
  const sameStep = editedField && editedField === recordedField;
  try {
    history[sameStep ? "replaceState" : "pushState"](null, "", link);
  } catch {
    // Safari allows only so many changes in a few seconds.
    return void setTimeout(() => record(byId("answer").dataset.link ?? here()), 2000);
  }
  recordedField = editedField;
  shownAddress = here();
}

function showReply(page) {
  const { link, draft } = page.getElementById("answer").dataset;
  showMessages(page);
  if (link || draft !== undefined) {
    showResult(page);
    if (link) record(link);
  } else {
    markStale(true);
    announceWhenTyped(byId("problems").textContent);
  }
}

// On a phone the answer is above the form, and must not move the field that is being typed in.
function changePage(change) {
  const field = document.querySelector("#inputs input[type=text]:focus");
  const top = field?.getBoundingClientRect().top;
  keepingPlace(change, () => byId("answer").focus({ preventScroll: true }));
  if (field?.isConnected) scrollBy(0, field.getBoundingClientRect().top - top);
}

// `asked` is for a press of Enter or a button; `reveal` then takes the user to the outcome.
async function update({ asked = false, reveal = false, change } = {}) {
  const form = byId("inputs");
  const body = new URLSearchParams([...new FormData(form)].filter(([name]) => !["file", "pasted"].includes(name)));
  if (change !== undefined) body.set("change", change);
  // Empty fields are no mistake until the user asks for the answer.
  if (!asked && "draft" in byId("answer").dataset) body.set("draft", "1");
  const headers = { "Fishtools-Live": "1" };
  const reply = await fetchPage(form.getAttribute("action"), { method: "POST", body, headers }, change === undefined ? "edit" : "change");
  if (!reply) return;
  const { page, retryAfter } = reply;
  if (retryAfter) {
    changePage(() => showFailure("The server is busy with other large calculations. Trying again in a moment."));
    typing = setTimeout(() => update({ change }), 1000 * retryAfter);
    return;
  }
  if (!page?.getElementById("inputs")) {
    forgetClick();
    return changePage(() => showFailure(page?.getElementById("failure")?.textContent ?? "The server did not answer. Press Calculate to try again."));
  }
  changePage(() => {
    // A button's change is made by the server, so the form is taken from its reply.
    if (change !== undefined) replaceForm(form, page);
    showReply(page);
  });
  document.dispatchEvent(new Event("fishtools:shown"));
  if (reveal || (asked && document.querySelector(".problems"))) revealOutcome(change);
  releaseClick();
}

function revealOutcome(change) {
  const problems = document.querySelector(".problems");
  if (problems) return problems.focus();
  if (change === "clear") return document.querySelector(".grid tbody input").focus();
  byId("answer").focus({ preventScroll: true });
  if (change === "keep") document.querySelector(".tray").scrollIntoView({ block: "center" });
  else byId("answer").scrollIntoView({ block: "nearest" });
}

function makeChange(change, reveal = true) {
  editedField = null;
  update({ asked: reveal, reveal, change });
}

document.addEventListener("input", (event) => {
  if (!event.target.closest("#inputs") || event.target.closest(".upload")) return;
  // Fields come and go with the model and with a question's answer, so the whole form is renewed.
  if (event.target.closest(".models")) return makeChange("", false);
  cancel();
  awaited = "edit";
  editedField = event.target.id;
  const edited = byId("inputs").elements.edited;
  // Ticks that together make one field name it in data-field.
  const name = event.target.dataset.field ?? event.target.name;
  if (edited && name && !edited.value.split(" ").includes(name)) edited.value += ` ${name}`;
  typing = setTimeout(update, "quick" in byId("answer").dataset ? 0 : TYPING_PAUSE);
});

document.addEventListener("submit", (event) => {
  if (event.target.id !== "inputs" || event.defaultPrevented) return;
  if (event.submitter?.name === "load" || (!event.submitter?.name && byId("pasted")?.value.trim())) {
    cancel();
    slow = setTimeout(() => (byId("progress").hidden = false), SLOW_REPLY);
    return;
  }
  event.preventDefault();
  if (event.submitter?.name === "change") makeChange(event.submitter.value);
  else update({ asked: true, reveal: event.submitter?.classList.contains("primary") });
});

// Browsers send a form on Enter in a text box, but not in a list or on a tick.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("select, [type=radio], [type=checkbox]") || !event.target.form) return;
  event.preventDefault();
  event.target.form.requestSubmit(event.target.form.querySelector("[type=submit]"));
});

// A link that only changes this form does so in place, which keeps a loaded file and the history.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-change]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  makeChange(link.dataset.change);
});

// A result's addresses and texts are those of the old inputs until the reply is shown. What sends
// the form has the new inputs, but would abort a change that another button has asked for.
holdClicks((control) => {
  if (awaited !== "edit") return awaited === "change";
  const sendsForm = control.form?.id === "inputs" || control.matches("[data-change]");
  return !sendsForm && control.matches(":is([data-live], [data-result]) :not([href^='#'])");
});

document.addEventListener("fishtools:change", ({ detail }) => byId("inputs") && makeChange(detail, false));

addEventListener("popstate", async () => {
  if (here() === shownAddress) return;
  shownAddress = here();
  recordedField = null;
  const reply = await fetchPage(shownAddress);
  if (!reply) return;
  const main = reply.page?.querySelector("main");
  if (!main) return location.reload();
  replaceKeepingPlots(document.querySelector("main"), main);
  document.title = reply.page.title;
  drawCharts();
});

addEventListener("pagehide", cancel);

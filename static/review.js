// Keeps the review of a file in step with each choice, and searches its long lists.
import { announce } from "./announce.js";
import { forgetClick, holdClicks, keepingPlace, pressEnded, releaseClick } from "./clicks.js";

const byId = (id) => document.getElementById(id);
// A button's choice is in no field, so it is remembered until a reply has it.
let pending, unansweredButton;

function filter(search) {
  const words = search.value.trim().toLowerCase();
  const labels = [...search.closest("fieldset").querySelectorAll(".values label")];
  for (const label of labels) {
    label.hidden = !label.control.checked && !label.querySelector("span").textContent.toLowerCase().includes(words);
  }
  return labels.filter((label) => !label.hidden && !label.control.checked);
}

// What the user had scrolled, opened or typed is the same in the new markup.
function replace(part, fresh) {
  const states = [...part.querySelectorAll("[id]")].map((each) => [each.id, each.scrollLeft, each.scrollTop, each.open, each.type === "search" && each.value]);
  fresh.querySelector("[autofocus]")?.removeAttribute("autofocus");
  part.replaceWith(fresh);
  for (const [id, left, top, open, search] of states) {
    const same = byId(id);
    if (!same) continue;
    if (open) same.open = true;
    if (search) filter(Object.assign(same, { value: search }));
    if (left || top) same.scrollTo(left, top);
  }
}

async function follow(form, button = unansweredButton) {
  unansweredButton = button;
  pending?.abort();
  const { signal } = (pending = new AbortController());
  const body = new FormData(form, button);
  body.set("update", "1");
  body.delete("search"); // the whole list is wanted, since it is searched here
  byId("progress").hidden = false;
  form.classList.add("waiting");
  let page;
  try {
    const reply = await fetch(form.getAttribute("action"), { method: "POST", body, signal, headers: { "Fishtools-Live": "1" } });
    page = new DOMParser().parseFromString(await reply.text(), "text/html");
  } catch {
    // Either aborted or unreachable; both are handled below.
  }
  await pressEnded();
  if (signal.aborted) return;
  unansweredButton = undefined;
  byId("progress").hidden = true;
  if (!page?.getElementById("review")) {
    forgetClick();
    byId("outcome").textContent = "The server did not answer, or is busy. Change a choice to try again.";
    return announce(byId("outcome").textContent);
  }
  form.classList.remove("waiting");
  keepingPlace(
    () => form.querySelectorAll("[data-follows]").forEach((part) => replace(part, page.getElementById(part.id))),
    () => (byId("doubts-heading") ?? form.querySelector(".problems"))?.focus(),
  );
  announce([...form.querySelectorAll(".problems, #doubts-heading, .account p")].map((each) => each.textContent).join(". "));
  releaseClick();
}

holdClicks((control) => unansweredButton && control.form?.id === "review");

document.addEventListener("change", ({ target }) => {
  if (target.matches("#reading :is(select, [type=checkbox])")) follow(target.form);
});

document.addEventListener("submit", (event) => {
  if (event.target.id !== "review") return;
  if (event.submitter?.name === "set") {
    event.preventDefault();
    return follow(event.target, event.submitter);
  }
  pending?.abort();
  for (const search of event.target.querySelectorAll("[type=search]")) search.value = "";
});

document.addEventListener("input", ({ target }) => {
  if (target.matches("#review [type=search]")) announce(`${filter(target).length} found.`);
});

// Enter in a search takes its one match, or the one that was typed in full.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("#review [type=search]")) return;
  event.preventDefault();
  const found = filter(event.target);
  const typed = event.target.value.trim().toLowerCase();
  const exact = found.find((label) => label.querySelector("span").textContent.toLowerCase() === typed);
  (exact ?? (found.length === 1 ? found[0] : null))?.control.click();
});

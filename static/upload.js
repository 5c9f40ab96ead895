// Loads a file as soon as it is chosen or dropped on the page.
import { showMessage } from "./announce.js";

const picker = () => document.getElementById("file");
const pointer = () => document.getElementById("no-file");
const carriesFiles = (event) => (picker() || pointer()) && event.dataTransfer.types.includes("Files");

function load(input) {
  const limit = Number(input.dataset.maxBytes);
  if ([...input.files].reduce((bytes, file) => bytes + file.size, 0) > limit) {
    input.closest("details").open = true;
    input.value = "";
    return showMessage("file-error", "error", `The limit for an upload is ${limit / 2 ** 20} MB.`);
  }
  if (input.files.length) input.form.requestSubmit(input.form.elements.load);
}

document.addEventListener("change", (event) => event.target === picker() && load(event.target));

document.addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});

document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));

document.addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove("dropping");
  if (!picker()) return Object.assign(pointer(), { hidden: false }).focus();
  picker().files = event.dataTransfer.files;
  load(picker());
});

// After Back, a file left in the picker would be sent again in place of newly pasted text.
addEventListener("pageshow", (event) => event.persisted && picker() && (picker().value = ""));

// A page that holds a file came by a POST, which a reload must not send again.
if (document.getElementById("kept")) history.replaceState(null, "", location.href);

// The way back to the review takes the settings as they are now, not as they were loaded.
document.addEventListener("submit", ({ target }) => {
  if (!target.matches("#kept")) return;
  const current = document.getElementById("inputs").elements;
  for (const kept of target.querySelectorAll("input[type=hidden]")) {
    const isSetting = kept.name === "model" || (current[kept.name]?.closest?.(".field") && kept.name !== "title");
    if (isSetting) kept.value = current[kept.name].value;
  }
  const designs = "[name=design], [name=changing]";
  for (const old of target.querySelectorAll(designs)) old.remove();
  for (const design of document.getElementById("inputs").querySelectorAll(designs)) target.append(design.cloneNode());
});

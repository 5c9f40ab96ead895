// Tells a screen reader what changed.
import { TYPING_OVER, typingRests } from "./typing.js";

let unsaid;

export function announce(text) {
  unsaid = null;
  document.getElementById("announcer").textContent = text.replace(/\s+/g, " ").trim();
}

// An answer follows every key, and only the last is worth hearing.
export async function announceWhenTyped(text) {
  unsaid = text;
  await typingRests(TYPING_OVER);
  if (unsaid === text) announce(text);
}

addEventListener("input", () => (unsaid = null), true);

// Shows a message in place of whatever the element holds, and announces it.
export function showMessage(id, className, textContent) {
  document.getElementById(id).replaceChildren(Object.assign(document.createElement("p"), { className, textContent }));
  announce(textContent);
}

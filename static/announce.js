// Tells a screen reader what changed.
export function announce(text) {
  document.getElementById("announcer").textContent = text.replace(/\s+/g, " ").trim();
}

// Shows a message in place of whatever the element holds, and announces it.
export function showMessage(id, className, textContent) {
  document.getElementById(id).replaceChildren(Object.assign(document.createElement("p"), { className, textContent }));
  announce(textContent);
}

// Lets markup be replaced under a user's hands: a click goes to the control that it was meant for.
import { controlAt, successorOf } from "./controls.js";

// A finger's click can come this long after the finger lifts.
const CLICK_DELAY = 400;
// For this long after a change, a pointer that has stayed put is still aimed at what was there.
const REACTION_TIME = 500;
const TREMOR_PIXELS = 5;

let press, endPress, ending;
let pointer, aim, meant, held;
const holdingRules = [];

const listen = (names, listener) => names.forEach((name) => addEventListener(name, listener, true));

function startPress() {
  clearTimeout(ending);
  press ??= new Promise((resolve) => (endPress = resolve));
}

function endPressIn(delay) {
  clearTimeout(ending);
  ending = setTimeout(() => {
    press = null;
    endPress?.();
  }, delay);
}

// Resolves once no pointer or space bar is down, and the click that it makes has been handled.
export const pressEnded = () => press;

// Makes a change to the markup, and keeps the focus, the open folds and the pointer's aim.
export function keepingPlace(change, fallbackFocus) {
  const aimedAt = pointer && controlAt(document.elementFromPoint(pointer.x, pointer.y));
  if (aimedAt) aim = { ...pointer, find: successorOf(aimedAt), time: performance.now() };
  const focused = document.activeElement;
  const findFocused = successorOf(focused);
  const folds = [...document.querySelectorAll("details[open] > summary")].map(successorOf);
  change();
  for (const find of folds) find()?.parentElement.setAttribute("open", "");
  if (focused.isConnected) return;
  const successor = findFocused();
  if (successor && !successor.matches("summary")) successor.closest("details")?.setAttribute("open", "");
  if (successor) successor.focus({ preventScroll: true });
  else fallbackFocus();
}

// A click on a link or button for which `mustWait` is true is kept until `releaseClick`.
export const holdClicks = (mustWait) => holdingRules.push(mustWait);

export function forgetClick() {
  held = null;
}

export function releaseClick() {
  const [control, click] = [held?.find(), held?.click];
  forgetClick();
  if (control && !control.closest(".stale")) control.dispatchEvent(click);
}

function onClick(event) {
  if (!event.isTrusted) return;
  endPressIn(0);
  const hit = controlAt(event.target);
  const control = meant ? meant() : hit;
  pointer = aim = meant = null;
  // What a table offers is its row or column as shown, which a newer table may not have.
  const mustWait = control?.matches(":is(a, button):not(table *)") && holdingRules.some((rule) => rule(control));
  const isRepeat = event.detail > 1;
  if (control && !isRepeat) forgetClick();
  if (!mustWait && control === hit) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  // The copy has the same button and keys, which ask for a new tab.
  const click = new MouseEvent("click", event);
  if (!mustWait) control?.dispatchEvent(click);
  else if (!isRepeat) held = { find: successorOf(control), click };
}

listen(["pointerdown"], (event) => {
  const isUnaware = aim && performance.now() - aim.time < REACTION_TIME && Math.hypot(event.x - aim.x, event.y - aim.y) < TREMOR_PIXELS;
  meant = isUnaware ? aim.find : null;
  // An open list or context menu takes the release for itself.
  if (event.button < 2 && !event.target.closest("select")) startPress();
});

listen(["mousedown"], (event) => {
  if (!meant || meant() === controlAt(event.target)) return;
  event.preventDefault();
  meant()?.focus({ preventScroll: true });
});

listen(["pointermove"], ({ x, y }) => (pointer = { x, y }));
listen(["pointerup"], () => endPressIn(CLICK_DELAY));
listen(["pointercancel", "contextmenu"], () => endPressIn(0));
addEventListener("blur", () => endPressIn(0));

listen(["keydown"], ({ key, target }) => {
  meant = null;
  if (key === " " && target.matches("button, summary, [type=checkbox], [type=radio]")) startPress();
});
listen(["keyup"], ({ key }) => key === " " && endPressIn(0));

listen(["click"], onClick);
listen(["auxclick"], (event) => event.button === 1 && event.target.closest("a") && onClick(event));
// Whoever edits again, or leaves, no longer wants what they clicked.
listen(["input", "popstate", "pagehide"], forgetClick);

// Recognises a link, button or field in the markup that has replaced it.
const CONTROLS = "a[href], button, summary, input, select, textarea, [tabindex='0']";

export const controlAt = (element) => element?.closest(CONTROLS) ?? element?.closest("label")?.control;

const wordsOf = (control) => `${control.value} ${control.textContent}`;

// Numbers and plurals follow the inputs, as in “Compare 2 designs”, so they are left out.
function purposeOf(control) {
  const words = control.matches("input") ? control.value : control.textContent.replace(/[\d.,\s]|s\b/g, "");
  return [control.tagName, control.name, control.pathname, words].join();
}

// Call this before the markup changes. The function that it returns finds the successor, if any.
export function successorOf(control) {
  if (control.id) return () => document.getElementById(control.id);
  const region = control.closest("[data-live], [data-result], [data-follows], form[id]")?.id;
  const [purpose, words] = [purposeOf(control), wordsOf(control)];
  const alike = () => [...(document.getElementById(region)?.querySelectorAll(CONTROLS) ?? [])].filter((each) => purposeOf(each) === purpose);
  const before = alike();
  return () => {
    if (control.isConnected) return control;
    const now = alike();
    const identical = now.filter((each) => wordsOf(each) === words);
    // A table's rows and columns are numbered afresh when one is removed.
    if (identical.length === 1 && !control.closest("table")) return identical[0];
    return now.length === before.length ? now[before.indexOf(control)] : null;
  };
}

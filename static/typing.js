// Knows whether the user is in the middle of typing, so that what would disturb them can wait.

// After this long without a key, what is in a field is taken to be meant.
export const TYPING_OVER = 900;

let lastKey = 0;

addEventListener("input", ({ target }) => (lastKey = target.matches("input[type=text]") ? Date.now() : 0), true);
addEventListener("submit", () => (lastKey = 0), true);

const timeLeft = (rest) => Math.max(0, Math.min(rest, lastKey + rest - Date.now()));

export const isTyping = () => timeLeft(TYPING_OVER) > 0;

// Resolves once no key has been typed for so many milliseconds, and never in the same task.
export async function typingRests(rest) {
  await new Promise((resolve) => setTimeout(resolve, timeLeft(rest)));
  if (timeLeft(rest) > 0) await typingRests(rest);
}

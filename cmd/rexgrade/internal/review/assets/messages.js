// What the page tells the instructor.

import { byID } from "./dom.js";

/** Returns an error as a sentence. @param {unknown} error */
export function sentenceOf(error) {
  const message = error instanceof Error ? error.message : String(error);
  const capitalised = message.replace(/^(?!rexgrade)[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
  return capitalised.endsWith(".") ? capitalised : `${capitalised}.`;
}

/** Says what has been done. @param {string} text */
export function announce(text) {
  byID("status").textContent = text;
  clearRefusal();
}

/** Says why something was not done. @param {unknown} error */
export function showRefusal(error) {
  byID("status").textContent = "";
  byID("refusal").textContent = sentenceOf(error);
}

export function clearRefusal() {
  byID("refusal").textContent = "";
}

/** Says what keeps every decision from being saved, or nothing. @param {string} text */
export function showFault(text) {
  if (byID("fault").textContent !== text) {
    byID("fault").textContent = text;
  }
}

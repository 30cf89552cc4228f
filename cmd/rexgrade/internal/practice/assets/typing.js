// What makes an answer of several lines easy to type.

/**
 * Inserts a button's text at the cursor, on a new line if it belongs at the start of one.
 * @param {HTMLTextAreaElement} box
 * @param {HTMLButtonElement} button
 * @returns {void}
 */
export function insert(box, button) {
  const before = box.value.slice(0, box.selectionStart);
  let text = button.dataset.insert ?? "";
  if (button.hasAttribute("data-starts-line") && /[^\n]$/.test(before)) text = `\n${text}`;
  if (before.endsWith(" ")) text = text.replace(/^ /, "");
  box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
  box.focus();
  box.dispatchEvent(new Event("input"));
}

/**
 * Replaces a result. A half-typed move cannot be read, so the last drawing
 * of an automaton stays, faded, until there is a new one.
 * @param {HTMLElement} result
 * @param {string} html from the grader, which has escaped all of the student's text
 * @returns {void}
 */
export function replaceResult(result, html) {
  const drawing = result.querySelector(".automaton")?.parentElement;
  const wasUnfolded = result.querySelector("details[open]") !== null;
  result.innerHTML = html;
  result.querySelector("details")?.toggleAttribute("open", wasUnfolded);
  const invalid = result.querySelector(".verdict.invalid");
  if (drawing && invalid) {
    drawing.classList.add("earlier");
    drawing.setAttribute("aria-label", "The last diagram that could be drawn");
    invalid.after(drawing);
  }
}

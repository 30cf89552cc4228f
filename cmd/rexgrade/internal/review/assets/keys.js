// The keyboard. Letters are keys only outside the boxes, so that any regexp and comment can be typed.

import { wasTypedIn } from "./form.js";

/**
 * Returns the name of the key that an event stands for, or "" if it is the browser's.
 * @param {KeyboardEvent} event
 */
function keyOf(event) {
  const target = event.target instanceof Element ? event.target : document.body;
  const isInBox = target.matches("input, textarea");
  if (event.isComposing) {
    return "";
  }
  if (event.ctrlKey || event.metaKey) {
    const isUndo = event.key === "z" && !event.shiftKey && !event.altKey;
    const undoesTyping = isInBox && (wasTypedIn() || !target.closest("#item"));
    return isUndo && !undoesTyping ? "u" : "";
  }
  if (event.altKey) {
    return { ArrowDown: "j", ArrowUp: "k" }[event.key] ?? "";
  }
  if (event.key === "Enter") {
    return event.shiftKey || target.closest("button, a, #gradebook") ? "" : "Enter";
  }
  return isInBox && event.key !== "Escape" ? "" : event.key;
}

/** @param {Record<string, () => void>} actions What each key does. */
export function listenForKeys(actions) {
  document.addEventListener("keydown", (event) => {
    const key = keyOf(event);
    const action = actions[key];
    if (!action) {
      return;
    }
    event.preventDefault();
    // A key that is held down may move, but never decides on what nobody has seen.
    if (!event.repeat || key === "j" || key === "k") {
      action();
    }
  });
}

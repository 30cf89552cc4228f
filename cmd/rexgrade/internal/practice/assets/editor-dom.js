// Makes the editor's elements. A string always becomes text, and never markup.

import { html, setAttributes } from "./dom.js";

/** @typedef {import("./dom.js").Attributes} Attributes */

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 * @returns {SVGElementTagNameMap[Tag]}
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

/**
 * Returns a button whose class is editor- and then its name.
 * @param {string} name @param {string} text @param {() => void} action @param {Attributes} attributes
 * @returns {HTMLButtonElement}
 */
export function button(name, text, action, attributes = {}) {
  const element = html("button", { type: "button", class: `editor-button editor-${name}`, ...attributes }, text);
  element.addEventListener("click", () => {
    if (element.getAttribute("aria-disabled") !== "true") action();
  });
  return element;
}

/**
 * Turns a button on or off. Unlike a disabled button, it keeps the focus.
 * @param {HTMLButtonElement} element @param {boolean} isEnabled
 * @returns {void}
 */
export function enable(element, isEnabled) {
  element.setAttribute("aria-disabled", String(!isEnabled));
}

/** The attributes of an input that the browser must not correct. */
export const verbatim = { type: "text", spellcheck: "false", autocapitalize: "off", autocorrect: "off", autocomplete: "off" };

/**
 * Returns an input that is committed by Enter or by leaving it, and put back by Escape.
 * Its defaultValue is what the automaton has.
 * @param {string} name @param {(text: string) => boolean | Promise<boolean>} commit reports whether it took the text
 * @param {Attributes} attributes
 * @returns {HTMLInputElement}
 */
export function field(name, commit, attributes = {}) {
  const input = html("input", { ...verbatim, class: `editor-field editor-${name}`, ...attributes });
  input.addEventListener("change", async () => {
    const typed = input.value;
    const wasTaken = await commit(typed);
    if (input.value !== typed) return;
    if (wasTaken) resetField(input);
    else input.setAttribute("aria-invalid", "true");
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || input.value === input.defaultValue) return;
    resetField(input);
    event.stopPropagation();
  });
  return input;
}

/** @type {(input: HTMLInputElement) => void} */
function resetField(input) {
  if (input.value !== input.defaultValue) input.value = input.defaultValue;
  input.removeAttribute("aria-invalid");
}

/**
 * Gives a field the automaton's text. What is being typed there stays, unless that text has changed.
 * @param {HTMLInputElement} input @param {string} text
 * @returns {void}
 */
export function fill(input, text) {
  if (input.defaultValue === text) return;
  input.defaultValue = text;
  resetField(input);
}

/** @type {(number: number, noun: string) => string} */
export const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

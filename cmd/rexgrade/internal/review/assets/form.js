// The open item: its form, and the verdict on what is typed there.

import { tryForm } from "./api.js";
import { byID, element } from "./dom.js";
import { sentenceOf } from "./messages.js";

/** @import {Form, Item} from "./api.js" */

/** How many milliseconds typing must pause for before it is graded. */
const typingPause = 100;
const fieldNames = /** @type {const} */ (["meant", "deduct", "score", "comment"]);

/** @type {Item | null} */
let item = null;
/** Counts the changes to the form, so that a late reply to an earlier one is dropped. */
let revision = 0;
/** The text of the fields when they were filled in. */
let untouched = "";
/** The revision at which the item was shown. */
let shownRevision = 0;

/** @param {string} name */
function field(name) {
  const found = byID("item").querySelector(`[name=${name}]`);
  return found instanceof HTMLInputElement || found instanceof HTMLTextAreaElement ? found : null;
}

function typedText() {
  return JSON.stringify(fieldNames.map((name) => field(name)?.value));
}

/** Returns the form as it is typed now, or null if no item is open. @returns {Form | null} */
export function typedForm() {
  if (!item) {
    return null;
  }
  const form = { ...item.form };
  for (const name of fieldNames) {
    form[name] = field(name)?.value ?? "";
  }
  return form;
}

export function isTouched() {
  return item !== null && typedText() !== untouched;
}

/** Reports whether anything was typed in this item, even if it has been taken back. */
export function wasTypedIn() {
  return revision !== shownRevision;
}

/** @param {Form} form */
function fill(form) {
  for (const name of fieldNames) {
    const box = field(name);
    if (box) {
      box.value = form[name];
    }
  }
}

function labelButton() {
  const button = byID("item").querySelector("form button");
  if (button instanceof HTMLElement && button.firstElementChild) {
    button.firstElementChild.textContent = isTouched() ? "Save" : (button.dataset.untouched ?? "");
  }
}

/** Puts the cursor at the end of the answer, or selects the score so that typing replaces it. */
export function focusForm() {
  const meant = field("meant");
  if (meant) {
    meant.focus({ preventScroll: true });
    meant.setSelectionRange(meant.value.length, meant.value.length);
  } else {
    field("score")?.focus({ preventScroll: true });
    field("score")?.select();
  }
}

/** Shows an item, or none. @param {Item | null} opened */
export function showItem(opened) {
  item = opened;
  revision++;
  shownRevision = revision;
  const section = byID("item");
  section.hidden = !opened;
  section.innerHTML = opened?.html ?? "";
  section.classList.toggle("mistake", opened?.kind === "mistake");
  section.scrollTop = 0;
  if (opened) {
    fill(opened.form);
    untouched = typedText();
    labelButton();
  }
}

/** Puts back what was typed before the item was shown anew. @param {Form} form */
export function retype(form) {
  fill(form);
  onInput();
}

/** Puts some of the student's text in the box for what was meant. @param {string} meant */
export function useAsMeant(meant) {
  const form = typedForm();
  if (form) {
    retype({ ...form, meant });
    focusForm();
  }
}

/** Moves the focus out of the boxes, to where letters are keys. */
export function leaveForm() {
  const section = item ? byID("item") : byID("sheet");
  section.blur(); // so that a screen reader says its new title
  section.focus({ preventScroll: true });
}

export function hasLeftForm() {
  return document.activeElement === byID("item") || document.activeElement === byID("sheet");
}

/** @param {number} asked */
async function gradeTyped(asked) {
  const form = typedForm();
  if (!form || asked !== revision) {
    return;
  }
  const html = await tryForm(form).catch((error) => element("p", "message", sentenceOf(error)).outerHTML);
  if (asked === revision) {
    const verdict = byID("verdict");
    verdict.innerHTML = html;
    verdict.ariaBusy = "false";
    byID("spoken").textContent = verdict.firstElementChild?.textContent ?? "";
  }
}

function onInput() {
  revision++;
  labelButton();
  if (item?.kind === "answer") {
    byID("verdict").ariaBusy = "true";
    setTimeout(gradeTyped, typingPause, revision);
  }
}

byID("item").addEventListener("input", onInput);

// What the page is showing, and the actions that change it.

import * as api from "./api.js";
import { byID, element } from "./dom.js";
import { focusForm, hasLeftForm, isTouched, leaveForm, retype, showItem, typedForm } from "./form.js";
import { announce, sentenceOf, showFault } from "./messages.js";
import { neighbour, nextOpen, rowsOf, showQueue, startOf, stopOf } from "./queue.js";
import { fetchFile, showFile } from "./viewer.js";

/**
 * @import {Listing} from "./api.js"
 * @import {Stop} from "./queue.js"
 */

/** @type {Record<string, string>} */
const emptySteps = { answers: "No answer is flagged or invalid.", mistakes: "No answer is wrong." };

/** @type {Listing} */
let listing = { version: 0, fault: "", answers: [], mistakes: [], lastKey: "", lastTitle: "" };
/** @type {Stop} */
let current = { step: "answers", key: "" };

/** @param {Listing | null} latest */
function adopt(latest) {
  if (latest && latest.version > listing.version) {
    listing = latest;
    showQueue(listing, current);
  }
  showFault(listing.fault && `Nothing can be saved until the decisions file is repaired.\n${listing.fault}`);
}

/** Returns the contents of a step that has no items. @param {string} step */
async function fetchSheet(step) {
  if (!(step in emptySteps)) {
    return api.fetchFragment(step);
  }
  const message = element("p", "card", emptySteps[step]);
  message.id = "title";
  return message.outerHTML;
}

/** Shows a stop all at once, when all its parts have arrived. @param {Stop} stop @param {boolean} [entersForm] */
async function open(stop, entersForm = true) {
  const [item, file, sheet] = await Promise.all([
    stop.key ? api.fetchItem(stop.key) : null,
    stop.key && stop.step === "answers" ? fetchFile(stop.key, current.key) : "",
    stop.key ? "" : fetchSheet(stop.step),
  ]);
  current = stop;
  showQueue(listing, current);
  showItem(item);
  showFile(file);
  byID("sheet").hidden = sheet === "";
  byID("sheet").innerHTML = sheet;
  window.scrollTo(0, 0);
  if (item && entersForm) {
    focusForm();
  } else {
    leaveForm();
  }
}

/** Opens the first open item after the latest decision, which may be from before a restart. */
export async function resume() {
  adopt(await api.fetchListing(listing.version));
  await open(nextOpen(listing, listing.lastKey) ?? startOf(listing, "finish"));
}

/** @param {string} step */
export function openStep(step) {
  return open(startOf(listing, step));
}

/** @param {string} key */
export function openItem(key) {
  return open(stopOf(listing, key));
}

/** Moves through the queue without deciding. Outside the boxes, the letters stay keys. @param {number} distance */
export function move(distance) {
  return open(neighbour(listing, current, distance), !hasLeftForm());
}

/** @param {string} number */
export async function openFile(number) {
  const wasOnTab = byID("viewer").contains(document.activeElement);
  showFile(await fetchFile(current.key, current.key, number));
  const tab = byID("viewer").querySelector("[aria-pressed=true]");
  if (wasOnTab && tab instanceof HTMLElement) {
    tab.focus();
  }
}

/** Shows the entry that someone else has written, and keeps what was typed. @param {api.Form} form */
async function showConflict(form) {
  const wasTouched = isTouched();
  adopt(await api.fetchListing(listing.version));
  if (!isCurrentGone()) {
    await open(current);
    if (wasTouched) {
      retype(form);
    }
  }
}

function isCurrentGone() {
  return current.step === "mistakes" && !listing.mistakes.some((row) => row.key === current.key);
}

/** Saves the form and opens the next item. A step without a form just leads on. */
export async function save() {
  const form = typedForm();
  if (!form) {
    const following = { answers: "mistakes", mistakes: "pairs", pairs: "finish" }[current.step];
    return following ? openStep(following) : undefined;
  }
  try {
    adopt(await api.decide(form));
  } catch (error) {
    if (error instanceof api.Refusal && error.isConflict) {
      await showConflict(form);
    }
    throw error;
  }
  announce(listing.lastKey === form.key ? `Saved: ${listing.lastTitle}` : "Kept as it was.");
  await open(nextOpen(listing, form.key) ?? startOf(listing, "pairs"));
}

export async function acceptRest() {
  if (current.step !== "mistakes") {
    return;
  }
  adopt(await api.acceptRest());
  announce(`Accepted: ${listing.lastTitle}`);
  await open(nextOpen(listing, "") ?? startOf(listing, "pairs"));
}

/** Takes back the latest decision, and opens its item. */
export async function undo() {
  const { lastKey, lastTitle } = listing;
  try {
    adopt(await api.undo(lastKey));
  } finally {
    adopt(await api.fetchListing(listing.version));
  }
  announce(`Undone: ${lastTitle}`);
  const isListed = ["answers", "mistakes"].some((step) => rowsOf(listing, step).some((row) => row.key === lastKey));
  await (isListed ? openItem(lastKey) : resume());
}

/** Returns the queue if something outside this page has changed it. */
export async function fetchOutsideEdits() {
  try {
    const latest = await api.fetchListing(listing.version);
    adopt(null);
    return latest && latest.version > listing.version ? latest : null;
  } catch (error) {
    showFault(sentenceOf(error));
    return null;
  }
}

/** Shows an outside edit. A form that is being typed in stays, and saving it is refused if its entry has changed. @param {Listing} latest */
export async function showOutsideEdits(latest) {
  adopt(latest);
  if (isTouched() || listing.fault) {
    return;
  }
  announce("The decisions were changed elsewhere, and are shown as they are now.");
  await open(isCurrentGone() ? startOf(listing, "mistakes") : current, !hasLeftForm());
}

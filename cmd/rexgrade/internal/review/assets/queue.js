// The queue: its list, its counts, and the order in which it is worked.

import { byID, centre, element } from "./dom.js";

/**
 * @import {Listing, Row} from "./api.js"
 * @typedef {{step: string, key: string}} Stop One of the four steps, and an item's key if it has items.
 */

/** How many rows are listed on either side of the current one. A large class has thousands. */
const rowsAround = 100;

/** @param {Listing} listing @param {string} step */
export function rowsOf(listing, step) {
  if (step === "answers") {
    return listing.answers;
  }
  return step === "mistakes" ? listing.mistakes : [];
}

/** Returns every stop, in order. @param {Listing} listing @returns {(Stop & {open: boolean})[]} */
function stopsOf(listing) {
  const items = ["answers", "mistakes"].flatMap((step) => rowsOf(listing, step).map((row) => ({ step, key: row.key, open: !row.done })));
  return [...items, { step: "pairs", key: "", open: false }, { step: "finish", key: "", open: false }];
}

/** @param {Stop[]} stops @param {Stop} stop */
function indexOf(stops, stop) {
  return stops.findIndex((other) => other.key === stop.key && (stop.key !== "" || other.step === stop.step));
}

/** Returns the stop of an item, which need not be listed. @param {Listing} listing @param {string} key @returns {Stop} */
export function stopOf(listing, key) {
  return { step: listing.mistakes.some((row) => row.key === key) ? "mistakes" : "answers", key };
}

/** Returns the stop so many after another. @param {Listing} listing @param {Stop} from @param {number} distance @returns {Stop} */
export function neighbour(listing, from, distance) {
  const stops = stopsOf(listing);
  return stops[indexOf(stops, from) + distance] ?? from;
}

/** Returns the first open item after one, or else one that was skipped. @param {Listing} listing @param {string} key @returns {Stop | undefined} */
export function nextOpen(listing, key) {
  const stops = stopsOf(listing);
  const after = key === "" ? 0 : stops.findIndex((stop) => stop.key === key) + 1;
  return stops.slice(after).find((stop) => stop.open) ?? stops.find((stop) => stop.open);
}

/** Returns where a step starts: at its first open item, if it has any. @param {Listing} listing @param {string} step @returns {Stop} */
export function startOf(listing, step) {
  const rows = rowsOf(listing, step);
  return { step, key: (rows.find((row) => !row.done) ?? rows[0])?.key ?? "" };
}

/** @param {Row} row @param {boolean} isCurrent */
function listItem(row, isCurrent) {
  const mark = element("span", "correct", row.done ? "✓" : "");
  mark.role = "img";
  mark.ariaLabel = row.done ? "decided" : "open";
  const button = element("button", "", "");
  button.append(mark, element("span", "", row.title), element("span", "count", row.size ? `×${row.size}` : ""), element("span", "note", row.note));
  if (row.name) {
    button.append(element("span", "name", row.name));
  }
  button.dataset.key = row.key;
  button.ariaCurrent = String(isCurrent);
  button.tabIndex = isCurrent ? 0 : -1;
  const item = element("li", "", "");
  item.append(button);
  return item;
}

/** @param {Row[]} rows @param {string} key */
function showRows(rows, key) {
  const current = Math.max(0, rows.findIndex((row) => row.key === key));
  const shown = rows.slice(Math.max(0, current - rowsAround), current + rowsAround);
  byID("queue").hidden = rows.length === 0;
  byID("rows").replaceChildren(...shown.map((row) => listItem(row, row.key === key)));
  const marked = byID("rows").querySelector("[aria-current=true]");
  if (marked) {
    centre(byID("rows"), marked);
  }
}

/** @param {Listing} listing */
function showProgress(listing) {
  let open = 0;
  for (const step of ["answers", "mistakes"]) {
    const rows = rowsOf(listing, step);
    const done = rows.filter((row) => row.done).length;
    byID(`${step}-count`).textContent = `${done}/${rows.length}`;
    open += rows.length - done;
  }
  const total = listing.answers.length + listing.mistakes.length;
  byID("left").textContent = open === 0 ? "All reviewed" : `${open} of ${total} left`;
  byID("progress").setAttribute("value", String(total === 0 ? 1 : 1 - open / total));
}

/** @param {Listing} listing @param {Stop} current */
export function showQueue(listing, current) {
  const singles = listing.mistakes.filter((row) => row.size === 1 && !row.done).length;
  const acceptRest = byID("accept-rest");
  acceptRest.hidden = current.step !== "mistakes" || singles === 0;
  acceptRest.replaceChildren(`Accept the suggestions for all single mistakes (${singles}) `, element("kbd", "", "Esc"), element("kbd", "", "a"));
  showRows(rowsOf(listing, current.step), current.key);
  showProgress(listing);
  for (const tab of byID("top").querySelectorAll("button")) {
    tab.ariaCurrent = tab.dataset.step === current.step ? "step" : null;
  }
  byID("undo").toggleAttribute("disabled", listing.lastKey === "");
  byID("undo").title = listing.lastTitle;
}

// The student's own file, beside the answer.

import { fetchFragment } from "./api.js";
import { byID, centre } from "./dom.js";

const quarterTurns = 4;

/** Returns the address of the PDF or photo in a view. @param {ParentNode} view */
function originalIn(view) {
  return view.querySelector("iframe, img")?.getAttribute("src");
}

/**
 * Returns the view of an answer's file.
 * @param {string} key
 * @param {string} shownKey The answer that is open now.
 * @param {string} [number] The file that is chosen for that answer; by default, the one that is shown.
 */
export function fetchFile(key, shownKey, number) {
  const shown = byID("viewer").querySelector("[aria-pressed=true]")?.getAttribute("data-file");
  return fetchFragment(`file/${key}?for=${shownKey}&number=${number ?? shown ?? ""}`);
}

/** Shows a view, or none for "". A PDF or photo that is open already stays as it was scrolled or turned. @param {string} html */
export function showFile(html) {
  const viewer = byID("viewer");
  const next = document.createElement("template");
  next.innerHTML = html;
  viewer.hidden = html === "";
  const original = originalIn(viewer);
  if (original && original === originalIn(next.content)) {
    viewer.querySelector(".lines")?.replaceWith(next.content.querySelector(".lines") ?? "");
  } else {
    viewer.replaceChildren(next.content);
  }
  const lines = viewer.querySelector(".lines");
  const mark = viewer.querySelector("mark");
  if (lines && mark) {
    centre(lines, mark);
  }
}

/** Returns the number of the file after the one that is shown, or null if there is no other. */
export function nextFileNumber() {
  const tabs = [...byID("viewer").querySelectorAll("[data-file]")];
  const current = tabs.findIndex((tab) => tab.ariaPressed === "true");
  return tabs.length > 1 ? String((current + 1) % tabs.length) : null;
}

export function rotatePhoto() {
  const photo = byID("viewer").querySelector("img");
  if (photo) {
    photo.dataset.turns = String((Number(photo.dataset.turns ?? 0) + 1) % quarterTurns);
  }
}

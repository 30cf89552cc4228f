// Shows a student's progress on the front page of a site of several topics.

import { keepOffline } from "./offline.js";
import { keyOf, saved, verdictsKey } from "./storage.js";

/** @type {Record<string, string>} */
const marks = { correct: "✓ solved", wrong: "started", invalid: "started" };

/** @type {(within: Element, solved: number, all: number) => void} */
function showCount(within, solved, all) {
  /** @type {HTMLElement} */ (within.querySelector(".count")).textContent = `${solved} of ${all} solved`;
}

/** @returns {void} */
function showProgress() {
  for (const topic of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-page]"))) {
    const verdicts = saved(verdictsKey(keyOf(topic.dataset.page ?? "")));
    const exercises = /** @type {NodeListOf<HTMLElement>} */ (topic.querySelectorAll("[data-exercise]"));
    for (const exercise of exercises) {
      const verdict = verdicts[exercise.dataset.exercise ?? ""];
      exercise.textContent = marks[verdict] ?? "";
      exercise.className = verdict === "correct" ? "correct" : "quiet";
    }
    const solved = topic.querySelectorAll(".correct").length;
    /** @type {HTMLProgressElement} */ (topic.querySelector("progress")).value = solved;
    showCount(topic, solved, exercises.length);
  }
  showCount(document.body, document.querySelectorAll(".correct").length, document.querySelectorAll("[data-exercise]").length);
}

// The back button may bring the page back without loading it again.
addEventListener("pageshow", showProgress);
showProgress();
keepOffline();

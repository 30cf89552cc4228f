// Shows what the grader makes of the files that a student is about to hand in.

import { element, html, messageOf } from "./dom.js";
import { ask } from "./engine.js";

/** @typedef {import("./problem.js").Problem} Problem */
/**
 * @typedef {object} Found
 * @property {string} status
 * @property {number} score
 * @property {string} place
 * @property {boolean} flagged
 * @property {string} html
 * @property {string} text
 * @property {import("./problem.js").Positions} positions
 */
/** @typedef {{score: number, answers: Found[], warnings: string[]}} Reading */

/** @type {Record<string, string>} */
const verdicts = { correct: "✓ correct", wrong: "✗ wrong", invalid: "! cannot be read", missing: "– not found", unscored: "○ a person scores it" };

/** @type {(file: File) => Promise<{name: string, data: string}>} */
function encoded(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve({ name: file.name, data: String(reader.result).split(";base64,")[1] ?? "" }));
    reader.addEventListener("error", () => reject(new Error(`${file.name} cannot be opened. If it is a folder, choose the files in it.`)));
    reader.readAsDataURL(file);
  });
}

/**
 * Returns a button that puts a found answer in its problem's box, and then puts the earlier one back.
 * @type {(problem: Problem, found: Found) => HTMLElement}
 */
function copyButton(problem, found) {
  const label = "Put it in the box below, in place of what is there";
  const button = html("button", { class: "plain" }, label);
  /** @type {string | null} */
  let earlier = null;
  button.addEventListener("click", () => {
    const typed = problem.box.value;
    problem.replace(earlier ?? found.text, earlier === null ? found.positions : null);
    earlier = earlier === null ? typed : null;
    button.textContent = earlier === null ? label : "Done. Put back what was there";
  });
  return button;
}

/** @type {(problem: Problem, found: Found) => HTMLElement} */
function itemOf(problem, found) {
  const verdict = html("span", { class: found.status }, verdicts[found.status] ?? found.status);
  if (found.flagged) verdict.append(" ", html("span", { class: "tag" }, "check this"));
  const place = html("span", { class: "quiet place" }, found.place ? `Found in ${found.place}` : "");
  const details = html("div", {});
  details.innerHTML = found.html; // the grader has escaped all of the student's text
  if (found.text) details.append(copyButton(problem, found));
  const item = html("details", { class: "found" }, html("summary", {}, html("strong", {}, problem.title), " ", verdict, " ", place), details);
  item.open = found.flagged || found.status === "invalid";
  return item;
}

/** @type {(problems: Problem[], reading: Reading) => string} */
function headline(problems, { answers, score }) {
  const read = answers.filter((found) => !["missing", "invalid"].includes(found.status)).length;
  const points = Math.round(100 * problems.reduce((total, problem) => total + problem.points, 0)) / 100;
  const doubts = answers.some((found) => found.flagged) ? " Look at those marked “check this” before you hand it in." : "";
  return `${read} of ${answers.length} answers could be read. They score ${score} / ${points}.${doubts}`;
}

/**
 * A file that cannot be read has the same message under each problem. Only the first stays unfolded.
 * @type {(list: HTMLElement) => void}
 */
function foldRepeats(list) {
  const seen = new Set();
  for (const item of /** @type {NodeListOf<HTMLDetailsElement>} */ (list.querySelectorAll(".found[open]"))) {
    const message = item.querySelector(".message")?.textContent;
    item.open = !seen.has(message);
    seen.add(message);
  }
}

let latest = 0;

/** @type {(problems: Problem[], files: File[]) => Promise<void>} */
async function show(problems, files) {
  const [card, status, list] = [element("homework"), element("homework-status"), element("homework-answers")];
  const turn = ++latest;
  card.hidden = false;
  element("homework-title").textContent = files.length === 1 ? files[0].name : `${files.length} files`;
  element("homework-title").focus();
  list.replaceChildren();
  status.textContent = "Reading…";
  try {
    const limit = Number(card.dataset.limit);
    if (files.reduce((size, file) => size + file.size, 0) > limit) throw new Error(card.dataset.tooLarge);
    /** @type {Reading} */
    const reading = await ask("read", { files: await Promise.all(files.map(encoded)) });
    if (turn !== latest) return;
    status.textContent = headline(problems, reading);
    list.append(...reading.warnings.map((warning) => html("p", { class: "message" }, warning)), ...problems.map((problem, i) => itemOf(problem, reading.answers[i])));
    foldRepeats(list);
  } catch (error) {
    if (turn === latest) status.textContent = messageOf(error);
  }
}

/**
 * Takes the files that are chosen, or dropped anywhere on the page.
 * @param {Problem[]} problems
 * @returns {void}
 */
export function takeHomework(problems) {
  const chooser = /** @type {HTMLInputElement} */ (element("files"));
  element("choose").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) show(problems, Array.from(chooser.files));
    chooser.value = ""; // so that the same file can be chosen again, once it is mended
  });
  element("homework-close").addEventListener("click", () => {
    element("homework").hidden = true;
    element("choose").focus();
  });
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    show(problems, Array.from(event.dataTransfer.files));
  });
}

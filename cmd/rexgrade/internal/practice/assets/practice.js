import { element, messageOf } from "./dom.js";
import { isStatic, started } from "./engine.js";
import { takeHomework } from "./homework.js";
import { keepOffline } from "./offline.js";
import { Problem } from "./problem.js";
import { keyOf } from "./storage.js";

const storageKey = isStatic ? keyOf(location.href) : document.body.dataset.key ?? "";
const sections = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-problem]"));
const problems = Array.from(sections, (section) => new Problem(section, storageKey, showTotal));

/** @returns {void} */
function showTotal() {
  /** @type {(of: (problem: Problem) => number) => number} */
  const sum = (of) => Math.round(100 * problems.reduce((total, problem) => total + of(problem), 0)) / 100;
  element("total").textContent = `${sum((p) => p.score)} / ${sum((p) => p.points)}`;
  element("solved").textContent = `${sum((p) => Number(p.status === "correct"))} of ${sum((p) => Number(p.points > 0))} correct`;
}

/** @type {() => boolean} */
const isPending = () => problems.some((problem) => problem.isPending());

/** @returns {Promise<void>} */
async function download() {
  // The click may have ended an edit in a table, which takes a moment to reach its box.
  const deadline = Date.now() + 3000;
  while (isPending() && Date.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 20));
  if (isPending() && !confirm("Your last change to an automaton is not in its text yet. Download without it?")) return;
  const file = new Blob(problems.map((problem) => problem.entry()), { type: "text/plain;charset=utf-8" });
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: "answers.txt" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @returns {Promise<void>} */
async function showStart() {
  const state = element("state");
  state.textContent = "Loading the grader…";
  try {
    await started;
    state.textContent = "";
    if (await keepOffline()) state.textContent = "This page now also works offline.";
  } catch (error) {
    state.textContent = messageOf(error);
    state.classList.add("wrong");
  }
}

element("inert").remove();
showTotal();
element("download").addEventListener("click", download);
for (const change of ["storage", "pageshow"]) addEventListener(change, () => problems.forEach((problem) => problem.catchUp()));
addEventListener("beforeunload", (event) => {
  if (isPending()) event.preventDefault();
});
takeHomework(problems);
if (isStatic) showStart();

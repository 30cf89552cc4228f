// @ts-check
"use strict";

const table = /** @type {HTMLTableElement} */ (document.getElementById("grades"));
const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("detail"));
const rows = Array.from(table.tBodies[0].rows);
const headings = Array.from(table.rows[0].cells);
const names = new Intl.Collator(undefined, { numeric: true });

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(row: HTMLTableRowElement) => string} */
const student = (row) => row.cells[0].textContent ?? "";

/** @type {(column: number) => void} */
function sortBy(column) {
  const sign = headings[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
  headings.forEach((heading) => heading.removeAttribute("aria-sort"));
  headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  rows.sort((a, b) => sign * (column === 0
    ? names.compare(student(a), student(b))
    : Number(a.cells[column].dataset.score) - Number(b.cells[column].dataset.score)));
  table.tBodies[0].append(...rows);
  showRows();
}

// A browser takes seconds to lay out a thousand rows, so they are shown a step at a time.
const step = rows.filter((row) => !row.classList.contains("later")).length;
let limit = step;

/** @type {() => void} */
function showRows() {
  const wanted = search.value.trim().toLowerCase();
  let found = 0;
  for (const row of rows) {
    row.hidden = !student(row).toLowerCase().includes(wanted);
    if (!row.hidden) found++;
    row.classList.toggle("later", found > limit);
  }
  const shown = Math.min(found, limit);
  element("shown").textContent = wanted || shown < rows.length ? `Showing ${shown} of ${rows.length}.` : "";
  element("show-all").hidden = shown === found;
}

/**
 * Returns an answer's detail. Most of a large class's are compressed, some hundreds together.
 * @type {(number: number) => Promise<Node>}
 */
async function detail(number) {
  if (!element(`answer-${number}`)) {
    const packs = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-before]"));
    const pack = Array.from(packs).find((candidate) => number < Number(candidate.dataset.before));
    const bytes = Uint8Array.from(atob(pack?.textContent ?? ""), (character) => character.charCodeAt(0));
    const html = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"))).text();
    pack?.insertAdjacentHTML("afterend", html); // rexgrade wrote it, with the students' text escaped
  }
  return /** @type {HTMLTemplateElement} */ (element(`answer-${number}`)).content.cloneNode(true);
}

/** @type {(button: HTMLElement) => Promise<void>} */
async function openAnswer(button) {
  const cell = /** @type {HTMLTableCellElement} */ (button.parentElement);
  const row = /** @type {HTMLTableRowElement} */ (cell.parentElement);
  const answer = await detail(Number(button.dataset.detail)).catch(() => "This browser cannot unpack the answer. One from 2023 or later can.");
  element("detail-title").textContent = button.dataset.title ?? `${student(row)}: ${headings[cell.cellIndex].textContent}`;
  element("detail-body").replaceChildren(answer);
  dialog.showModal();
}

headings.forEach((heading, column) => heading.addEventListener("click", () => sortBy(column)));

search.addEventListener("input", showRows);

element("show-all").addEventListener("click", () => {
  limit = rows.length;
  showRows();
});

const scroller = /** @type {HTMLElement} */ (table.parentElement);
scroller.addEventListener("scroll", () => {
  if (limit < rows.length && scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight) {
    limit += step;
    showRows();
  }
});

if (limit < rows.length) showRows();

document.addEventListener("click", (event) => {
  const button = /** @type {Element} */ (event.target).closest("[data-detail]");
  if (button instanceof HTMLElement) openAnswer(button);
});

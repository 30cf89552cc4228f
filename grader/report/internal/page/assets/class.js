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
}

/** @type {(button: HTMLElement) => void} */
function openAnswer(button) {
  const cell = /** @type {HTMLTableCellElement} */ (button.parentElement);
  const row = /** @type {HTMLTableRowElement} */ (cell.parentElement);
  const answer = /** @type {HTMLTemplateElement} */ (element(`answer-${button.dataset.detail}`));
  element("detail-title").textContent = button.dataset.title ?? `${student(row)}: ${headings[cell.cellIndex].textContent}`;
  element("detail-body").replaceChildren(answer.content.cloneNode(true));
  dialog.showModal();
}

headings.forEach((heading, column) => heading.addEventListener("click", () => sortBy(column)));

search.addEventListener("input", () => {
  const wanted = search.value.trim().toLowerCase();
  rows.forEach((row) => { row.hidden = !student(row).toLowerCase().includes(wanted); });
  element("shown").textContent = wanted ? `Showing ${rows.filter((row) => !row.hidden).length} of ${rows.length}.` : "";
});

document.addEventListener("click", (event) => {
  const button = /** @type {Element} */ (event.target).closest("[data-detail]");
  if (button instanceof HTMLElement) openAnswer(button);
});

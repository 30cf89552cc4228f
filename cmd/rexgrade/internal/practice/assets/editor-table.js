// The transition table, which does by keyboard all that the drawing does.
// Its rows are updated in place, so that the focus and what is being typed stay.

import { cellOf, firstColumns, mostSingleColumns, namesIn, refined, splitOff } from "./editor-columns.js";
import { html } from "./dom.js";
import { button, field, fill } from "./editor-dom.js";
import { targetsOf } from "./editor-machine.js";
import { labelOf, shorten } from "./editor-symbols.js";

/** @typedef {import("./editor-columns.js").Column} Column */
/** @typedef {{element: HTMLTableRowElement, refresh: (state: import("./editor-machine.js").State) => void}} Row */

const longestHeading = 24; // in letters

/** @type {(input: HTMLInputElement, text: string) => void} */
function fillAndWiden(input, text) {
  fill(input, text);
  input.size = Math.max(1, Math.min(text.length, longestHeading));
}

export class Table {
  /** @param {import("./editor-commands.js").Commands} commands */
  constructor(commands) {
    this.commands = commands;
    /** @type {Column[]} */
    this.columns = [];
    /** The columns that the elements were made for. */
    this.builtFor = "";
    /** @type {Map<number, Row>} */
    this.rows = new Map();
    this.head = html("tr");
    this.body = html("tbody");
    this.adder = button("add-state", "Add a state", () => this.addState());
    const splitter = field("split", (text) => this.split(text), { maxlength: 1000, placeholder: "a,e or 0-4" });
    this.splitting = html("label", {}, "Separate column for", splitter);
    const help = commands.isNFA ? "In each cell, type the next states, with commas between them." : "In each cell, type the next state.";
    const table = html("table", { class: "editor-table", "aria-label": "Transition table" }, html("thead", {}, this.head), this.body);
    this.element = html("div", {},
      html("p", { class: "editor-help" }, `${help} A new name makes a new state.`),
      html("div", { class: "editor-scroll" }, table), html("div", { class: "editor-row" }, this.adder, this.splitting));
    commands.draft.addEventListener("read", () => (this.columns = []));
  }

  /** @returns {void} */
  refresh() {
    const { machine, draft, isNFA } = this.commands;
    const focus = this.focusedCell();
    this.splitting.hidden = draft.rules.symbols.length <= mostSingleColumns;
    this.columns = refined(this.columns.length > 0 ? this.columns : firstColumns(draft.rules.symbols, isNFA), machine);
    if (this.builtFor !== JSON.stringify(this.columns)) this.rebuild();
    for (const [id, { element }] of this.rows) {
      if (machine.states.some((state) => state.id === id)) continue;
      this.rows.delete(id);
      element.remove();
    }
    machine.states.forEach((state, position) => {
      const row = this.rows.get(state.id) ?? this.newRow(state.id);
      this.rows.set(state.id, row);
      if (this.body.rows[position] !== row.element) this.body.insertBefore(row.element, this.body.rows[position] ?? null);
      row.refresh(state);
    });
    if (focus && !this.body.contains(document.activeElement)) this.focusCell(focus.row, focus.column);
  }

  /** @returns {{row: number, column: number} | null} */
  focusedCell() {
    const cell = document.activeElement?.closest("td, th");
    if (!(cell instanceof HTMLTableCellElement) || !this.body.contains(cell)) return null;
    return { row: /** @type {HTMLTableRowElement} */ (cell.parentElement).sectionRowIndex, column: cell.cellIndex };
  }

  /** Puts the focus on the nearest cell that there is. @param {number} row @param {number} column @returns {void} */
  focusCell(row, column) {
    const cells = this.body.rows[Math.min(row, this.body.rows.length - 1)]?.cells;
    const control = cells?.[Math.min(column, cells.length - 1)].querySelector("input, button");
    (control instanceof HTMLElement ? control : this.adder).focus();
    if (control instanceof HTMLInputElement) control.select();
  }

  /** @returns {void} */
  rebuild() {
    this.builtFor = JSON.stringify(this.columns);
    const labels = this.columns.map((column) => labelOf(this.commands.draft.rules, column));
    this.head.replaceChildren(
      ...["State", "Start", "Accept"].map((title) => html("th", { scope: "col" }, title)),
      ...labels.map((label) => html("th", { scope: "col", class: "editor-heading", title: label }, shorten(label, longestHeading))),
      html("th", { scope: "col" }, html("span", { class: "editor-unseen" }, "Delete")));
    this.rows.clear();
    this.body.replaceChildren();
  }

  /** @param {number} id @returns {Row} */
  newRow(id) {
    const { commands, columns } = this;
    /** @type {(name: string, toggle: () => boolean) => HTMLInputElement} */
    const checkbox = (name, toggle) => {
      const input = html("input", { type: "checkbox", class: `editor-${name}` });
      input.addEventListener("change", () => {
        const wasChanged = toggle();
        if (!wasChanged) input.checked = !input.checked;
      });
      return input;
    };
    const name = field("name", (text) => commands.rename(id, text), { maxlength: 100 });
    const start = checkbox("start", () => commands.toggleStart(id));
    const accepting = checkbox("accept", () => commands.toggleAccepting(id));
    const cells = columns.map((words) => field("targets", (text) => commands.setTargets(id, words, namesIn(text, commands.machine, commands.isNFA)), { maxlength: 2000 }));
    const remover = button("delete", "×", () => commands.deleteState(id));
    const element = html("tr", {}, html("th", { scope: "row" }, name),
      ...[start, accepting].map((input) => html("td", {}, html("label", { class: "editor-check" }, input))),
      ...[...cells, remover].map((control) => html("td", {}, control)));
    /** @type {Row["refresh"]} */
    const refresh = (state) => {
      fillAndWiden(name, state.name);
      start.checked = state.starts;
      accepting.checked = state.accepts;
      name.setAttribute("aria-label", `Name of ${state.name}`);
      start.setAttribute("aria-label", `${state.name} is a start state`);
      accepting.setAttribute("aria-label", `${state.name} is accepting`);
      remover.setAttribute("aria-label", `Delete ${state.name}`);
      cells.forEach((cell, i) => {
        fillAndWiden(cell, cellOf(targetsOf(commands.machine, id, columns[i][0]).map((target) => target.name)));
        cell.setAttribute("aria-label", `From ${state.name} on ${labelOf(commands.draft.rules, columns[i])}`);
      });
    };
    return { element, refresh };
  }

  /** @returns {void} */
  addState() {
    const id = this.commands.addState();
    if (id !== null) this.focusCell(this.body.rows.length - 1, 0);
  }

  /** Gives the symbols of a label their own column. @param {string} text @returns {Promise<boolean>} */
  async split(text) {
    const words = await this.commands.readLabel(text);
    if (words === null) return false;
    this.columns = splitOff(this.columns, words);
    this.refresh();
    const labels = this.columns.map((column) => labelOf(this.commands.draft.rules, column));
    this.commands.say(`The columns are now: ${labels.join("; ")}.`);
    return true;
  }
}

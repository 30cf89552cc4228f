// The panel under the drawing, which edits the selected state or arrow.

import { html } from "./dom.js";
import { button, field, fill } from "./editor-dom.js";
import { nameOf, readsOf, stateOf } from "./editor-machine.js";
import { labelOf, shorten, spell } from "./editor-symbols.js";

/** @typedef {import("./editor-canvas.js").Selection} Selection */
/** @typedef {{controls: HTMLElement[], refresh: () => void}} Panel */

const longestTitleName = 16; // in letters

export class Inspector {
  /**
   * @param {import("./editor-commands.js").Commands} commands
   * @param {(selection: Selection | null, wantsTyping?: boolean) => void} select
   */
  constructor(commands, select) {
    this.commands = commands;
    this.select = select;
    this.element = html("div", { class: "editor-inspector", role: "group", hidden: "" });
    /** @type {Selection | null} */
    this.selection = null;
    /** @type {Panel | null} */
    this.panel = null;
    /** Settles once a typed label has been read. A click that follows the typing waits for it. */
    this.typing = Promise.resolve(true);
  }

  /** Shows a selection. While it is the same one, its controls stay, and so does the focus. @param {Selection | null} selection @returns {void} */
  show(selection) {
    if (selection !== this.selection) {
      this.selection = selection;
      this.panel = selection && (selection.to === null ? this.statePanel(selection.from) : this.arrowPanel(selection.from, selection.to));
      this.element.replaceChildren(...(this.panel?.controls ?? []));
      this.element.hidden = !selection;
    }
    this.panel?.refresh();
  }

  /** @returns {void} */
  focusField() {
    const input = this.element.querySelector("input");
    input?.focus({ preventScroll: true });
    input?.select();
  }

  /** Deletes what is selected. @returns {Promise<void>} */
  async delete() {
    if (!this.selection) return;
    const { from, to } = this.selection;
    await this.typing;
    const wasDeleted = to === null ? this.commands.deleteState(from) : this.commands.setReads(from, to, []);
    if (wasDeleted) this.select(null);
  }

  /** @returns {HTMLElement} */
  closingButtons() {
    return html("span", { class: "editor-group editor-last" }, button("delete", "Delete", () => this.delete()), button("done", "Done", () => this.select(null)));
  }

  /** @param {number} id @returns {Panel} */
  statePanel(id) {
    const { commands } = this;
    const name = field("name", (text) => commands.rename(id, text), { maxlength: 100 });
    const start = button("start", "Start", () => commands.toggleStart(id));
    const accepting = button("accept", "Accepting", () => commands.toggleAccepting(id));
    const loop = button("loop", "Add loop", () => this.select({ from: id, to: id }));
    const refresh = () => {
      const state = stateOf(commands.machine, id);
      this.element.setAttribute("aria-label", `State ${state?.name}`);
      fill(name, state?.name ?? "");
      start.setAttribute("aria-pressed", String(state?.starts));
      accepting.setAttribute("aria-pressed", String(state?.accepts));
      loop.textContent = readsOf(commands.machine, id, id).length > 0 ? "Edit loop" : "Add loop";
    };
    return { controls: [html("label", {}, "State", name), start, accepting, loop, this.closingButtons()], refresh };
  }

  /** @param {number} from @param {number} to @returns {Panel} */
  arrowPanel(from, to) {
    const { commands } = this;
    const { rules } = commands.draft;
    const reads = () => readsOf(commands.machine, from, to);
    const title = html("span");
    /** @type {(text: string) => Promise<boolean>} */
    const relabel = (text) => {
      this.typing = commands.readLabel(text).then((words) => words !== null && commands.setReads(from, to, words));
      return this.typing;
    };
    const label = field("label", relabel, { maxlength: 1000, placeholder: "symbols" });
    /** @type {(words: string[]) => boolean} */
    const readsAll = (words) => words.every((word) => reads().includes(word));
    /** @type {(words: string[]) => Promise<void>} */
    const toggle = async (words) => {
      const isOn = readsAll(words);
      await this.typing;
      commands.setReads(from, to, isOn ? reads().filter((word) => !words.includes(word)) : [...new Set([...reads(), ...words])]);
    };
    const keys = rules.symbols.map((symbol) => ({ words: [symbol], key: button("symbol", spell(rules, symbol), () => toggle([symbol])) }));
    if (rules.symbols.length > 2) keys.unshift({ words: rules.symbols, key: button("all", "All", () => toggle(rules.symbols)) });
    if (commands.isNFA) keys.push({ words: [""], key: button("symbol", "ε", () => toggle([""]), { "aria-label": "ε, the empty word" }) });
    const refresh = () => {
      const [source, target] = [from, to].map((id) => nameOf(commands.machine, id));
      this.element.setAttribute("aria-label", `Arrow from ${source} to ${target}`);
      title.textContent = `${shorten(source, longestTitleName)} → ${shorten(target, longestTitleName)} on`;
      fill(label, labelOf(rules, reads()));
      for (const { words, key } of keys) key.setAttribute("aria-pressed", String(readsAll(words)));
    };
    const symbols = html("span", { class: "editor-group editor-symbols", role: "group", "aria-label": "Symbols that the arrow reads" }, ...keys.map(({ key }) => key));
    return { controls: [html("label", {}, title, label), symbols, this.closingButtons()], refresh };
  }
}

// Steps a word through the automaton, one symbol at a time.

import { html } from "./dom.js";
import { button, enable, verbatim } from "./editor-dom.js";
import { run } from "./editor-run.js";
import { spell } from "./editor-symbols.js";

/** @typedef {import("./editor-run.js").Step} Step */

const longestWord = 200; // in symbols

export class Stepper {
  /** @param {import("./editor-draft.js").Draft} draft @param {(step: Step | null) => void} onStep */
  constructor(draft, onStep) {
    this.draft = draft;
    /** How many symbols have been read. */
    this.position = 0;
    /** @type {Step | null} */
    this.step = null;
    /** @type {(position: number) => void} */
    const go = (position) => {
      this.position = position;
      this.refresh();
      onStep(this.step);
    };
    this.word = html("input", { ...verbatim, class: "editor-field editor-word", maxlength: longestWord, placeholder: "ε" });
    this.reset = button("reset", "Reset", () => go(0));
    this.back = button("back", "Back", () => go(this.position - 1));
    this.forward = button("forward", "Forward", () => go(this.position + 1));
    this.word.addEventListener("input", () => go(0));
    this.word.addEventListener("keydown", (event) => {
      if (event.key === "Enter") (event.shiftKey ? this.back : this.forward).click();
    });
    this.tape = html("p", { class: "editor-tape", "aria-hidden": "true" });
    this.outcome = html("p", { class: "editor-outcome", role: "status" });
    const buttons = html("span", { class: "editor-group" }, this.reset, this.back, this.forward);
    this.element = html("div", {}, html("div", { class: "editor-row" }, html("label", { class: "editor-wide" }, "Word", this.word), buttons), this.tape, this.outcome);
  }

  /** @returns {void} */
  refresh() {
    const { machine, rules, version } = this.draft;
    const symbols = this.word.value === "ε" && !rules.symbols.includes("ε") ? [] : Array.from(this.word.value);
    const stranger = symbols.find((symbol) => !rules.symbols.includes(symbol));
    const steps = stranger || version.fault || machine.states.length === 0 ? [] : run(machine, symbols);
    this.position = Math.min(this.position, symbols.length);
    this.step = steps.length > 0 ? steps[this.position] : null;
    enable(this.reset, this.position > 0);
    enable(this.back, this.position > 0);
    enable(this.forward, this.position < steps.length - 1);
    this.drawTape(this.step ? symbols : []);
    let sentence = stranger ? `“${stranger}” is not in the alphabet.` : "There is no automaton to step through yet.";
    if (this.step) sentence = this.describe(this.step, symbols);
    if (this.outcome.textContent !== sentence) this.outcome.textContent = sentence;
    this.outcome.classList.toggle("editor-final", this.step !== null && this.position === symbols.length);
  }

  /** @param {string[]} symbols @returns {void} */
  drawTape(symbols) {
    const cells = symbols.map((symbol, i) => html("span", { class: i < this.position ? "editor-cell editor-read" : "editor-cell" }, spell(this.draft.rules, symbol)));
    cells.splice(this.position, 0, html("span", { class: "editor-cursor" }));
    this.tape.replaceChildren(...cells);
    this.tape.hidden = symbols.length === 0;
  }

  /** @param {Step} step @param {string[]} symbols @returns {string} */
  describe(step, symbols) {
    const { machine, rules } = this.draft;
    const states = machine.states.filter((state) => step.states.has(state.id));
    const names = states.map((state) => state.name).join(", ");
    const when = this.position === 0 ? "At the start" : `After ${spell(rules, symbols[this.position - 1])} (symbol ${this.position} of ${symbols.length})`;
    let where = states.length === 1 ? `it is in ${names}` : `it is in {${names}}`;
    if (states.length === 0) where = step.isMidMove ? "it is in the middle of a move that reads several symbols" : "it is in no state, because a move is missing";
    if (this.position < symbols.length) return `${when} ${where}.`;
    const word = symbols.length === 0 ? "The empty word" : "The word";
    const accepting = states.find((state) => state.accepts);
    if (accepting) return `${when} ${where}. ${word} is accepted, because ${accepting.name} is accepting.`;
    if (states.length === 0) return `${when} ${where}. ${word} is rejected.`;
    return `${when} ${where}. ${word} is rejected, because ${states.length === 1 ? `${names} is not` : "none of these is"} accepting.`;
  }
}

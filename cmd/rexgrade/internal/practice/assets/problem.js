import { element, html, messageOf } from "./dom.js";
import { attachEditor } from "./editor.js";
import { ask, Refusal } from "./engine.js";
import { save, saved, verdictsKey } from "./storage.js";
import { insert, replaceResult } from "./typing.js";

/** @typedef {{status: string, score: number, html: string, tried: string}} Verdict */
/** @typedef {Record<string, {X: number, Y: number}> | null} Positions */

const pause = 150; // milliseconds of no typing before a check

/** One problem's box, with its verdict. */
export class Problem {
  /** @param {HTMLElement} section @param {string} storageKey @param {() => void} onVerdict */
  constructor(section, storageKey, onVerdict) {
    this.id = section.dataset.problem ?? "";
    this.title = section.querySelector("h2")?.textContent ?? "";
    this.points = Number(section.dataset.points);
    this.margin = `\n${section.dataset.margin}`;
    this.storageKey = storageKey;
    this.onVerdict = onVerdict;
    this.score = 0;
    this.status = "missing";
    this.box = /** @type {HTMLTextAreaElement} */ (section.querySelector("textarea"));
    this.word = /** @type {HTMLInputElement} */ (section.querySelector(".try input"));
    this.tried = /** @type {HTMLOutputElement} */ (section.querySelector(".try output"));
    this.result = /** @type {HTMLElement} */ (section.querySelector(".result"));
    this.announcement = /** @type {HTMLElement} */ (section.querySelector(".announcement"));
    this.timer = 0;
    this.running = false;
    this.stale = false;
    this.isCatchingUp = false;

    this.box.value = this.kept();
    this.box.addEventListener("input", () => this.edited());
    this.word.addEventListener("input", () => this.checkIn(pause));
    for (const button of /** @type {NodeListOf<HTMLButtonElement>} */ (section.querySelectorAll("[data-insert]"))) {
      button.addEventListener("click", () => insert(this.box, button));
    }
    this.editor = ["dfa", "nfa"].includes(section.dataset.kind ?? "") ? attachEditor(section, this.box, storageKey) : null;
    if (this.box.value) this.checkIn(0);
  }

  /** Returns the answer that the browser keeps, or else the one in the box. @returns {string} */
  kept() {
    const answers = saved(this.storageKey);
    return Object.hasOwn(answers, this.id) ? answers[this.id] : this.box.value;
  }

  /** Takes over what another tab has typed, so that this one neither hands in nor saves an older answer. @returns {void} */
  catchUp() {
    const kept = this.kept();
    if (kept === this.box.value || !element("unsaved").hidden) return;
    this.box.value = kept;
    this.isCatchingUp = true;
    this.box.dispatchEvent(new Event("input"));
    this.isCatchingUp = false;
  }

  /** Reports whether a change in the editor is still on its way to the box. @returns {boolean} */
  isPending() {
    return this.editor?.isPending() ?? false;
  }

  /** @returns {void} */
  edited() {
    const isSafe = this.isCatchingUp || save(this.storageKey, this.id, this.box.value);
    if (!isSafe) element("unsaved").hidden = false;
    this.checkIn(pause);
  }

  /**
   * Puts another answer in the box.
   * @param {string} text @param {Positions} positions @returns {void}
   */
  replace(text, positions) {
    if (this.editor) {
      this.editor.load(text, positions);
      return;
    }
    // Unlike setting the value, this can be undone with Ctrl+Z.
    const focused = document.activeElement;
    this.box.focus({ preventScroll: true });
    this.box.select();
    document.execCommand("insertText", false, text);
    if (this.box.value !== text) this.box.value = text;
    if (focused instanceof HTMLElement) focused.focus();
    this.edited();
  }

  /** @param {number} delay @returns {void} */
  checkIn(delay) {
    this.result.setAttribute("aria-busy", "true");
    clearTimeout(this.timer);
    this.stale = this.running;
    this.timer = window.setTimeout(() => this.check(), delay);
  }

  /**
   * Only one check is under way at a time, so that typing never piles work on the grader.
   * @returns {Promise<void>}
   */
  async check() {
    if (this.running) return;
    this.running = true;
    let busy = false;
    try {
      /** @type {Verdict} */
      const verdict = await ask("check", { problem: this.id, answer: this.box.value, word: this.word.value || null });
      if (!this.stale) this.show(verdict);
    } catch (error) {
      busy = error instanceof Refusal && error.isBusy;
      this.fail(messageOf(error));
    }
    this.running = false;
    if (this.stale || busy) this.checkIn(busy ? 1000 : 0);
    else this.result.removeAttribute("aria-busy");
  }

  /** @param {Verdict} verdict @returns {void} */
  show(verdict) {
    replaceResult(this.result, this.box.value.trim() ? verdict.html : "");
    const said = Array.from(this.result.querySelectorAll(".verdict > span, .diagnosis, p.message, .message > p"), (part) => part.textContent?.replace(/\.$/, ""));
    const announcement = said.join(". ").replace(/^\W+/, "");
    if (this.announcement.textContent !== announcement) this.announcement.textContent = announcement;
    this.tried.textContent = verdict.tried;
    this.score = verdict.score;
    this.status = verdict.status;
    save(verdictsKey(this.storageKey), this.id, verdict.status);
    this.onVerdict();
  }

  /** @param {string} message @returns {void} */
  fail(message) {
    this.result.replaceChildren(html("p", { class: "message" }, message));
    this.announcement.textContent = message;
    this.score = 0;
    this.status = "missing";
    this.onVerdict();
  }

  /**
   * The answer as an entry of an answer file, just as the grader reads it.
   * @returns {string}
   */
  entry() {
    const answer = this.box.value.replace(/[\u0085\u2028\u2029]/g, "\n").trim();
    return answer.includes("\n") ? `${this.id}:${this.margin}${answer.replaceAll("\n", this.margin)}\n` : `${this.id}: ${answer}\n`;
  }
}

// The editor in which a student draws a DFA or an NFA. The problem's text box stays the answer.
//
// Gestures, the inspector and the table run commands. Those change the draft, which rewrites
// the box and tells this file, which draws all the views again.

import { Canvas } from "./editor-canvas.js";
import { Commands } from "./editor-commands.js";
import { html } from "./dom.js";
import { button, enable } from "./editor-dom.js";
import { Draft } from "./editor-draft.js";
import { loadButton, saveButton } from "./editor-files.js";
import { Gestures } from "./editor-gestures.js";
import { Inspector } from "./editor-inspector.js";
import { readsOf, stateOf } from "./editor-machine.js";
import { placesInFile } from "./editor-places.js";
import { Status } from "./editor-status.js";
import { Stepper } from "./editor-stepper.js";
import { Table } from "./editor-table.js";

/** @typedef {import("./editor-canvas.js").Selection} Selection */

const hints = {
  connect: "Drag from state to state to draw an arrow. Select a state or an arrow to change it.",
  move: "Drag a state to move it. Choose Connect to draw arrows again.",
};

/** How far each key moves the selected state, in pixels. */
const nudges = new Map([["ArrowLeft", [-10, 0]], ["ArrowRight", [10, 0]], ["ArrowUp", [0, -10]], ["ArrowDown", [0, 10]]]);

class Editor {
  /** @param {HTMLElement} section @param {HTMLTextAreaElement} box @param {string} storageKey */
  constructor(section, box, storageKey) {
    const { problem = "", kind } = section.dataset;
    /** @type {Selection | null} */
    this.selection = null;
    this.status = new Status();
    this.canvas = new Canvas();
    this.draft = new Draft(problem, box, `${storageKey} places ${problem}`, () => this.canvas.element.clientWidth);
    this.commands = new Commands(this.draft, kind === "nfa", this.status.say.bind(this.status));
    this.gestures = new Gestures(this.canvas, this.commands, this.select.bind(this), () => this.drawCanvas());
    this.inspector = new Inspector(this.commands, this.select.bind(this));
    this.table = new Table(this.commands);
    this.stepper = new Stepper(this.draft, (step) => {
      const current = step && this.draft.machine.states.find(({ id }) => step.states.has(id));
      this.drawCanvas();
      if (current) this.canvas.reveal(current);
    });

    this.connect = button("connect", "Connect", () => this.setMode(false), { title: "Dragging from a state draws an arrow. With Shift, it moves the state." });
    this.move = button("move", "Move", () => this.setMode(true), { title: "Dragging a state moves it. With Shift, it draws an arrow." });
    this.undo = button("undo", "Undo", () => this.commands.undo(), { title: "Ctrl+Z" });
    this.redo = button("redo", "Redo", () => this.commands.redo(), { title: "Ctrl+Shift+Z" });
    this.tidy = button("tidy", "Tidy", () => this.commands.tidy(), { title: "Lay the states out again" });
    this.save = saveButton(this.commands);
    this.retry = button("retry", "Try again", () => this.draft.complete());
    this.discard = button("discard", "Replace the text with this drawing", () => this.discardText());
    this.hint = html("p", { class: "editor-help editor-hint" });
    this.invitation = html("p", { class: "editor-invitation" });
    this.trouble = html("span");
    this.notice = html("div", { class: "editor-notice", hidden: "" }, this.trouble, this.retry, this.discard);
    this.stepping = this.fold("stepping", "Step through a word", this.stepper.element);
    this.tabulating = this.fold("tabulating", "Edit as a transition table", html("div", {}, this.table.element, this.status.underTable));
    this.element = html("div", { class: "editor-root", tabindex: -1, role: "group", "aria-label": `Draw your ${kind?.toUpperCase()}` },
      html("div", { class: "editor-row editor-tools" },
        html("span", { class: "editor-modes", role: "group", "aria-label": "What dragging a state does" }, this.connect, this.move),
        html("span", { class: "editor-group" }, this.undo, this.redo),
        html("span", { class: "editor-group editor-last" }, this.tidy, loadButton(this.commands), this.save)),
      this.hint,
      html("div", {},
        html("div", { class: "editor-stage" }, this.canvas.element, this.invitation, this.notice),
        html("div", { class: "editor-dock" }, this.inspector.element, this.status.underDrawing)),
      this.stepping, this.tabulating);

    this.listen(box);
    this.setMode(false);
    this.refresh();
  }

  /** @param {HTMLTextAreaElement} box @returns {void} */
  listen(box) {
    this.draft.addEventListener("change", () => this.refresh());
    this.element.addEventListener("keydown", (event) => this.handleKey(event));
    this.element.addEventListener("focusin", () => (this.status.isInTable = this.table.element.contains(document.activeElement)));
    box.addEventListener("beforeinput", () => this.status.clear());
    box.addEventListener("input", () => this.draft.noticeTyping());
    // The browser can undo typing, but not what the editor wrote.
    box.addEventListener("keydown", (event) => this.draft.typedAt === null && this.handleUndoKey(event));
  }

  /**
   * Returns a part of the editor that is on the page only while it is unfolded.
   * @param {string} name @param {string} title @param {HTMLElement} content
   * @returns {HTMLDetailsElement}
   */
  fold(name, title, content) {
    const details = html("details", { class: `editor-fold editor-${name}` }, html("summary", {}, title));
    details.addEventListener("toggle", () => {
      if (details.open) details.append(content);
      else content.remove();
      this.refresh();
    });
    return details;
  }

  /** @param {boolean} moves @returns {void} */
  setMode(moves) {
    this.gestures.moves = moves;
    this.connect.setAttribute("aria-pressed", String(!moves));
    this.move.setAttribute("aria-pressed", String(moves));
    this.canvas.element.classList.toggle("editor-moving", moves);
    this.hint.textContent = moves ? hints.move : hints.connect;
  }

  /** @param {Selection | null} selection @param {boolean} wantsTyping @returns {void} */
  select(selection, wantsTyping = false) {
    this.selection = selection;
    this.refresh();
    if (wantsTyping) this.inspector.focusField();
    if (selection && selection.to !== null && readsOf(this.draft.machine, selection.from, selection.to).length === 0) {
      this.status.say("Pick or type the symbols that the new arrow reads.");
    }
  }

  /** @returns {void} */
  discardText() {
    this.draft.draw(this.draft.machine);
    this.canvas.element.focus();
    this.status.say("The text was replaced. Undo brings it back.");
  }

  /** @returns {void} */
  refresh() {
    const { draft, selection } = this;
    const { machine, version } = draft;
    const isLost = selection && !(draft.isDrawn && stateOf(machine, selection.from) && stateOf(machine, selection.to ?? selection.from));
    if (isLost) this.selection = null;
    if (this.selection !== this.inspector.selection && this.inspector.element.contains(document.activeElement)) {
      this.canvas.element.focus({ preventScroll: true });
    }
    this.inspector.show(this.selection);
    enable(this.undo, draft.past.length > 0);
    enable(this.redo, draft.future.length > 0);
    for (const tool of [this.tidy, this.save]) enable(tool, !version.fault && machine.states.length > 0);
    if (this.stepping.open) this.stepper.refresh();
    if (this.tabulating.open) this.table.refresh();
    this.drawCanvas();
    this.showTrouble();
  }

  /** Says why the drawing and the text differ, if they do. @returns {void} */
  showTrouble() {
    const { machine, version, failure, isDrawn, rules } = this.draft;
    const hasFailed = failure !== "" && (version.text === null || version.isUnread);
    let trouble = version.fault && `The drawing is paused until the text below can be drawn. ${version.fault}`;
    if (hasFailed) trouble = `${isDrawn ? "Your last change is not in the text yet." : "The text has not been drawn yet."} ${failure}`;
    if (hasFailed && this.trouble.textContent !== trouble) this.status.say("The drawing and the text differ. Choose Try again.", true);
    if (!hasFailed && !this.retry.hidden) this.status.clear();
    this.trouble.textContent = trouble;
    this.notice.hidden = !trouble;
    this.retry.hidden = !hasFailed;
    this.discard.hidden = hasFailed || machine.states.length === 0;
    this.canvas.element.classList.toggle("editor-paused", version.fault !== "");
    this.invitation.hidden = machine.states.length > 0 || trouble !== "";
    this.invitation.textContent = rules.symbols.length > 0 ? "Click or tap an empty spot to add a state." : "The editor is starting…";
    this.element.setAttribute("data-settled", String(version.text !== null && !version.isUnread));
  }

  /** @returns {void} */
  drawCanvas() {
    const step = this.stepping.open ? this.stepper.step : null;
    this.canvas.draw({ ...this.gestures.preview(this.draft.machine), rules: this.draft.rules, selection: this.selection, step });
  }

  /** @param {KeyboardEvent} event @returns {void} */
  handleUndoKey(event) {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) this.commands.redo();
    else this.commands.undo();
  }

  /** @param {KeyboardEvent} event @returns {void} */
  handleKey(event) {
    const { target, key } = event;
    const isTyping = target instanceof HTMLInputElement && target.type === "text" && target.value !== target.defaultValue;
    if (!isTyping) this.handleUndoKey(event);
    if (key === "Escape") {
      this.gestures.cancel();
      this.select(null);
    }
    if (target !== this.canvas.element || !this.selection) return;
    const state = this.selection.to === null ? stateOf(this.draft.machine, this.selection.from) : undefined;
    const nudge = nudges.get(key);
    if (key === "Delete" || key === "Backspace") this.inspector.delete();
    else if (key === "Enter") this.inspector.focusField();
    else if (state && nudge) this.commands.moveState(state.id, { x: state.x + nudge[0], y: state.y + nudge[1] });
    else return;
    event.preventDefault();
  }
}

/**
 * Puts an editor above a problem's text box. Its load replaces the answer, in a way that Undo takes back.
 * Its isPending reports a change that is not in the box yet.
 * @param {HTMLElement} section with the problem's id in data-problem, and "dfa" or "nfa" in data-kind
 * @param {HTMLTextAreaElement} box which already holds the saved answer
 * @param {string} storageKey that of the page, to which the editor adds the problem's id
 * @returns {{load: (text: string, positions: Record<string, {X: number, Y: number}> | null) => void, isPending: () => boolean}}
 */
export function attachEditor(section, box, storageKey) {
  const editor = new Editor(section, box, storageKey);
  const labelBar = box.labels[0]?.closest(".bar");
  (labelBar ?? box).before(editor.element);
  editor.draft.complete();
  return {
    load(text, positions) {
      editor.draft.load(text, placesInFile(positions));
      editor.status.say("The answer was replaced. Undo brings back what you had.");
    },
    isPending() {
      const fields = /** @type {NodeListOf<HTMLInputElement>} */ (editor.element.querySelectorAll(".editor-tabulating .editor-field, .editor-dock .editor-field"));
      return editor.draft.version.text === null || Array.from(fields).some((field) => field.value !== field.defaultValue);
    },
  };
}

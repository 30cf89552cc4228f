// Turns what a mouse, a finger or a pen does on the canvas into commands.
// Only a drag that begins on a state is the editor's. Any other scrolls the page.

import { distance } from "./editor-geometry.js";
import { stateOf, withChange } from "./editor-machine.js";
import { onCanvas } from "./editor-places.js";

/** @typedef {import("./editor-machine.js").Point} Point */
/** @typedef {import("./editor-machine.js").Machine} Machine */
/** @typedef {import("./editor-canvas.js").Selection} Selection */

/**
 * @typedef {object} Press
 * @property {number} pointer
 * @property {boolean} isTouch
 * @property {import("./editor-machine.js").State | undefined} state where it began
 * @property {boolean} moves whether a drag moves the state, or else draws an arrow
 * @property {Point} start
 * @property {Point} at
 * @property {boolean} isDrag
 */

// These are in pixels.
const shortestDrag = 9;
const [touchReach, mouseReach] = [22, 14]; // from an arrow, for selecting it
const stateGap = 22; // no state is added this close to the rim of another

export class Gestures {
  /**
   * @param {import("./editor-canvas.js").Canvas} canvas @param {import("./editor-commands.js").Commands} commands
   * @param {(selection: Selection | null, wantsTyping?: boolean) => void} select @param {() => void} redraw
   */
  constructor(canvas, commands, select, redraw) {
    this.canvas = canvas;
    this.commands = commands;
    this.select = select;
    this.redraw = redraw;
    /** Whether a drag without Shift moves a state. */
    this.moves = false;
    /** @type {Press | null} */
    this.press = null;

    const { picture } = canvas;
    picture.addEventListener("pointerdown", (event) => this.begin(event));
    picture.addEventListener("pointermove", (event) => this.follow(event));
    picture.addEventListener("pointerup", (event) => this.release(event));
    picture.addEventListener("pointercancel", () => this.cancel());
    picture.addEventListener("click", () => this.click());
    // Not every browser heeds touch-action on a part of an SVG.
    picture.addEventListener("touchstart", (event) => this.press?.state && event.cancelable && event.preventDefault(), { passive: false });
  }

  /** @param {PointerEvent} event @returns {void} */
  begin(event) {
    this.cancel();
    if (!event.isPrimary || event.button !== 0) return;
    const at = this.canvas.pointOf(event);
    const state = this.canvas.stateAt(at);
    const moves = this.moves !== event.shiftKey;
    this.press = { pointer: event.pointerId, isTouch: event.pointerType !== "mouse", state, moves, start: at, at, isDrag: false };
    if (!state) return;
    this.canvas.picture.setPointerCapture(event.pointerId);
    this.canvas.element.focus({ preventScroll: true }); // this commits a field that was being typed in
  }

  /** @param {PointerEvent} event @returns {void} */
  follow(event) {
    const { press } = this;
    if (press?.pointer !== event.pointerId) return;
    press.at = this.canvas.pointOf(event);
    press.isDrag ||= distance(press.start, press.at) > shortestDrag;
    if (press.state && press.isDrag) this.redraw();
  }

  /**
   * Returns the drawing as a drag under way would leave it.
   * @param {Machine} machine
   * @returns {{machine: Machine, pull: import("./editor-canvas.js").Pull | null}}
   */
  preview(machine) {
    const { state, isDrag, moves, start, at } = this.press ?? {};
    if (!state || !isDrag || !start || !at) return { machine, pull: null };
    if (!moves) return { machine, pull: { from: state.id, to: this.canvas.stateAt(at)?.id ?? null, at } };
    return { machine: withChange(machine, state.id, onCanvas({ x: state.x + at.x - start.x, y: state.y + at.y - start.y })), pull: null };
  }

  /** @param {PointerEvent} event @returns {void} */
  release(event) {
    const { press } = this;
    if (press?.pointer !== event.pointerId || !press.state) return;
    const { id } = press.state;
    const { machine, pull } = this.preview(this.commands.machine);
    this.cancel();
    if (!this.commands.isReady()) return;
    if (!press.isDrag) this.select({ from: id, to: null });
    else if (!pull) this.commands.moveState(id, stateOf(machine, id) ?? press.state);
    else if (pull.to !== null) this.select({ from: id, to: pull.to }, !press.isTouch);
    else this.commands.say("An arrow must end on a state. To move a state instead, choose Move.");
  }

  /** Handles a tap beside the states. The browser sends none for a touch that scrolls. @returns {void} */
  click() {
    const { press } = this;
    this.press = null;
    if (!press || press.state || press.isDrag || !this.commands.isReady()) return;
    const arrow = this.canvas.arrowAt(press.start, press.isTouch ? touchReach : mouseReach);
    const neighbour = this.canvas.stateAt(press.start, stateGap);
    if (arrow) {
      this.select({ from: arrow.from, to: arrow.to });
      return;
    }
    const id = neighbour?.id ?? this.commands.addState(press.start);
    if (id !== null) this.select({ from: id, to: null });
  }

  /** @returns {void} */
  cancel() {
    const wasDragging = this.press?.state && this.press.isDrag;
    this.press = null;
    if (wasDragging) this.redraw();
  }
}

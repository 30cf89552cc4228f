// Keeps the drawing and the answer's text alike, and remembers both for undo.

import { messageOf } from "./dom.js";
import { emptyMachine, withPoints } from "./editor-machine.js";
import { placesOf, pointsFor, storedPlaces, storePlaces } from "./editor-places.js";
import { ask, Refusal } from "./engine.js";

/** @typedef {import("./editor-machine.js").Machine} Machine */
/** @typedef {import("./editor-places.js").Places} Places */
/** @typedef {import("./editor-symbols.js").Rules} Rules */

/**
 * The answer at one time. The student gives the text or the machine, and the grader fills in the other.
 * @typedef {object} Version
 * @property {string | null} text null until the machine has been written
 * @property {Machine} machine that of an earlier text, while this one is unread or has a fault
 * @property {boolean} isUnread
 * @property {string} fault why the text cannot be drawn, or ""
 * @property {Places} places
 */

const mostVersions = 500;
const typingPause = 1500; // milliseconds without a key, after which typing is a new step for undo
const retryPause = 1000; // milliseconds before a busy grader is asked again

/** An answer that is being edited. It sends "change" after any change, and "read" when a text has been read. */
export class Draft extends EventTarget {
  /**
   * @param {string} problem @param {HTMLTextAreaElement} box @param {string} storageKey for the places
   * @param {() => number} width of the canvas
   */
  constructor(problem, box, storageKey, width) {
    super();
    this.problem = problem;
    this.box = box;
    this.storageKey = storageKey;
    this.width = width;
    /** @type {Rules} */
    this.rules = { symbols: [], spellings: [], maxStates: 0, maxArrows: 0, maxFile: 0 };
    /** @type {Version} */
    this.version = { text: box.value, machine: emptyMachine, isUnread: true, fault: "", places: storedPlaces(storageKey) };
    /** @type {Version[]} */
    this.past = [];
    /** @type {Version[]} */
    this.future = [];
    /** What the box held when it was last read or written. */
    this.seen = box.value;
    /** When the last key was typed, or null if the last change was not typing. @type {number | null} */
    this.typedAt = null;
    /** Why the grader gave no reply, or "". */
    this.failure = "";
    this.isAsking = false;
  }

  /** @returns {Machine} */
  get machine() {
    return this.version.machine;
  }

  /** Whether the machine is the answer, so that changing it loses nothing. @returns {boolean} */
  get isDrawn() {
    return !this.version.isUnread && !this.version.fault;
  }

  /**
   * Asks the grader about this problem.
   * @template Reply
   * @param {string} operation @param {object} request
   * @returns {Promise<Reply>}
   */
  ask(operation, request) {
    return ask(operation, { problem: this.problem, ...request });
  }

  /** Takes up whatever has been typed into the box. @returns {void} */
  noticeTyping() {
    if (this.box.value === this.seen) return;
    const isShortened = this.seen.length - this.box.value.length > 1;
    if (this.typedAt === null || performance.now() - this.typedAt > typingPause || isShortened) this.remember();
    this.seen = this.box.value;
    this.show({ ...this.version, text: this.seen, isUnread: true });
    this.typedAt = performance.now();
  }

  /** Replaces the answer with a machine. @param {Machine} machine @returns {void} */
  draw(machine) {
    this.remember();
    this.show({ text: null, machine, isUnread: false, fault: "", places: placesOf(machine.states) });
  }

  /** Moves states, and leaves the text as it was typed. @param {Machine} machine @returns {void} */
  place(machine) {
    this.remember();
    this.show({ ...this.version, machine, places: placesOf(machine.states) });
  }

  /** Replaces the answer with a text. @param {string} text @param {Places} places @returns {void} */
  load(text, places) {
    this.noticeTyping();
    this.remember();
    this.show({ text, machine: emptyMachine, isUnread: true, fault: "", places });
  }

  /** @returns {boolean} whether there was anything to undo */
  undo() {
    return this.travel(this.past, this.future);
  }

  /** @returns {boolean} whether there was anything to redo */
  redo() {
    return this.travel(this.future, this.past);
  }

  /** @param {Version[]} from @param {Version[]} to @returns {boolean} */
  travel(from, to) {
    this.noticeTyping();
    const version = from.pop();
    if (!version) return false;
    to.push(this.version);
    this.show(version);
    return true;
  }

  /** @returns {void} */
  remember() {
    this.past.push(this.version);
    if (this.past.length > mostVersions) this.past.shift();
    this.future.length = 0;
  }

  /** @param {Version} version @returns {void} */
  show(version) {
    if (version.places !== this.version.places) storePlaces(this.storageKey, version.places);
    this.version = version;
    this.typedAt = null;
    this.publish();
    this.complete();
  }

  /** Puts the text into the box, and has the views drawn again. @returns {void} */
  publish() {
    const { text } = this.version;
    if (text !== null && text !== this.seen) {
      this.box.value = text;
      this.seen = this.version.text = this.box.value; // the box may have changed the line breaks
      this.box.dispatchEvent(new Event("input", { bubbles: true }));
    }
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Has the grader fill in what the version lacks. Only one request is under way at a time.
   * @returns {Promise<void>}
   */
  async complete() {
    if (this.isAsking) return;
    this.isAsking = true;
    try {
      while (this.version.text === null || this.version.isUnread) {
        await (this.version.text === null ? this.write(this.version) : this.read(this.version));
        this.failure = "";
        this.noticeTyping();
        this.publish();
      }
    } catch (error) {
      if (error instanceof Refusal && error.isBusy) setTimeout(() => this.complete(), retryPause);
      this.failure = messageOf(error);
      this.dispatchEvent(new Event("change"));
    }
    this.isAsking = false;
  }

  /** @param {Version} version @returns {Promise<void>} */
  async write(version) {
    /** @type {{text: string}} */
    const { text } = await this.ask("write-drawing", { machine: version.machine });
    version.text = text;
  }

  /** @param {Version} version @returns {Promise<void>} */
  async read(version) {
    /** @type {{machine: Machine, fault: string, rules: Rules}} */
    const { machine, fault, rules } = await this.ask("read-drawing", { text: version.text });
    this.rules = rules;
    version.isUnread = false;
    version.fault = fault;
    if (!fault) version.machine = withPoints(machine, pointsFor(machine.states, version.places, this.width()));
    this.dispatchEvent(new Event("read"));
  }
}

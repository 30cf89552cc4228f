// What a student can do to an automaton, from the drawing or from the table. Each command says what it did.

import { messageOf } from "./dom.js";
import { count } from "./editor-dom.js";
import * as machines from "./editor-machine.js";
import { fitted, freePoint, onCanvas } from "./editor-places.js";
import { labelOf } from "./editor-symbols.js";

/** @typedef {import("./editor-machine.js").Machine} Machine */
/** @typedef {import("./editor-machine.js").Point} Point */

export class Commands {
  /**
   * @param {import("./editor-draft.js").Draft} draft @param {boolean} isNFA
   * @param {(message: string, isRefusal?: boolean) => void} say
   */
  constructor(draft, isNFA, say) {
    this.draft = draft;
    this.isNFA = isNFA;
    this.say = say;
  }

  /** @returns {Machine} */
  get machine() {
    return this.draft.machine;
  }

  /** @param {string} reason @returns {false} */
  refuse(reason) {
    this.say(reason, true);
    return false;
  }

  /** Reports whether the drawing is the answer, and says why if it is not. @returns {boolean} */
  isReady() {
    this.draft.noticeTyping();
    if (this.draft.isDrawn) return true;
    return this.refuse(this.draft.version.isUnread ? "The text is still being read. Try again in a moment." : "The text cannot be drawn. Change it first.");
  }

  /** @param {Machine} machine @param {string} message @returns {boolean} whether the change was made */
  apply(machine, message) {
    if (!this.isReady()) return false;
    const { maxStates, maxArrows } = this.draft.rules;
    if (machine.states.length > maxStates || machine.arrows.length > maxArrows) {
      return this.refuse(`A drawing holds at most ${maxStates} states and ${maxArrows} arrows. You can type a larger automaton.`);
    }
    const hadComments = /^\s*(#|\/\/|%)|\s#\s/m.test(this.draft.version.text?.replace(/^\S+ \S+ -> \S+$/gm, "") ?? "");
    if (JSON.stringify(machine) === JSON.stringify(this.machine)) return true;
    this.draft.draw(machine);
    this.say(hadComments ? `${message} The text was written again without your comments. Undo brings them back.` : message);
    return true;
  }

  /** @param {Point} [at] @returns {number | null} the id of the new state */
  addState(at = freePoint(this.machine.states, this.draft.width())) {
    const state = machines.newState(this.machine, onCanvas(at));
    const wasAdded = this.apply(machines.withState(this.machine, state), `Added ${state.name}${state.starts ? " as the start state" : ""}.`);
    return wasAdded ? state.id : null;
  }

  /** @param {number} id @returns {boolean} */
  deleteState(id) {
    const rest = machines.withoutState(this.machine, id);
    const heir = rest.states.find((state) => state.starts && !machines.stateOf(this.machine, state.id)?.starts);
    return this.apply(rest, `Deleted ${machines.nameOf(this.machine, id)}.${heir ? ` ${heir.name} is now the start state.` : ""}`);
  }

  /** @param {number} id @param {string} typed @returns {boolean} */
  rename(id, typed) {
    const name = typed.trim();
    if (!name) return this.refuse("A state needs a name.");
    if (this.machine.states.some((state) => state.name === name && state.id !== id)) return this.refuse(`Another state is already called ${name}.`);
    return this.apply(machines.withChange(this.machine, id, { name }), `Renamed ${machines.nameOf(this.machine, id)} to ${name}.`);
  }

  /** In a DFA the start goes over to the state. An NFA may have several. @param {number} id @returns {boolean} */
  toggleStart(id) {
    const name = machines.nameOf(this.machine, id);
    const starts = !machines.stateOf(this.machine, id)?.starts;
    if (starts && !this.isNFA) return this.apply(machines.withOnlyStart(this.machine, id), `${name} is now the start state.`);
    const changed = machines.withChange(this.machine, id, { starts });
    const number = changed.states.filter((state) => state.starts).length;
    if (number === 0) return this.refuse("An automaton needs a start state. Make another state the start first.");
    return this.apply(changed, `${name} is ${starts ? "now" : "no longer"} a start state. Your automaton has ${count(number, "start state")}.`);
  }

  /** @param {number} id @returns {boolean} */
  toggleAccepting(id) {
    const accepts = !machines.stateOf(this.machine, id)?.accepts;
    return this.apply(machines.withChange(this.machine, id, { accepts }), `${machines.nameOf(this.machine, id)} is ${accepts ? "now" : "no longer"} accepting.`);
  }

  /** @param {number} id @param {Point} to @returns {void} */
  moveState(id, to) {
    if (!this.isReady()) return;
    this.draft.place(machines.withChange(this.machine, id, onCanvas(to)));
    this.say(`Moved ${machines.nameOf(this.machine, id)}.`);
  }

  /** @param {number} from @param {number} to @param {string[]} words @returns {boolean} */
  setReads(from, to, words) {
    const [source, target] = [machines.stateOf(this.machine, from), machines.stateOf(this.machine, to)];
    if (!source || !target) return false;
    const changed = machines.withReads(this.machine, from, to, words);
    if (words.length === 0) return this.apply(changed, `Deleted the arrow from ${source.name} to ${target.name}.`);
    return this.apply(changed, `On ${labelOf(this.draft.rules, words)}, ${source.name} goes to ${target.name}.${this.choiceWarning(changed, from, words)}`);
  }

  /**
   * Fills a cell of the table. A name that no state has makes a new state.
   * @param {number} from @param {string[]} words @param {string[]} names
   * @returns {boolean}
   */
  setTargets(from, words, names) {
    let changed = this.machine;
    const added = [...new Set(names)].filter((name) => !changed.states.some((state) => state.name === name));
    for (const name of added.slice(0, this.draft.rules.maxStates + 1)) {
      changed = machines.withState(changed, { ...machines.newState(changed, freePoint(changed.states, this.draft.width())), name });
    }
    changed = machines.withTargets(changed, from, words, changed.states.filter((state) => names.includes(state.name)).map((state) => state.id));
    const outcome = names.length > 0 ? `goes to ${names.join(" and ")}` : "has no move";
    const news = added.map((name) => ` Added the state ${name}.`).join("") + this.choiceWarning(changed, from, words);
    return this.apply(changed, `On ${labelOf(this.draft.rules, words)}, ${machines.nameOf(changed, from)} ${outcome}.${news}`);
  }

  /**
   * Returns a sentence to add if a DFA's state has a choice of moves on one of some words.
   * @param {Machine} machine @param {number} from @param {string[]} words
   * @returns {string}
   */
  choiceWarning(machine, from, words) {
    const shared = this.isNFA ? [] : words.filter((word) => machines.targetsOf(machine, from, word).length > 1);
    return shared.length === 0 ? "" : ` It now has more than one move on ${labelOf(this.draft.rules, shared)}, which a DFA may not have.`;
  }

  /** @param {string} text @returns {Promise<string[] | null>} the label's words, or null if it cannot be read */
  async readLabel(text) {
    try {
      /** @type {{reads: string[], fault: string}} */
      const { reads, fault } = await this.draft.ask("read-label", { text });
      if (!fault) return reads;
      this.refuse(fault);
    } catch (error) {
      this.refuse(messageOf(error));
    }
    return null;
  }

  /** @returns {Promise<void>} */
  async tidy() {
    if (!this.isReady()) return;
    const { machine } = this;
    try {
      /** @type {{X: number, Y: number}[]} */
      const points = await this.draft.ask("arrange-drawing", { machine });
      if (machine !== this.machine || !this.isReady()) return; // the student has gone on meanwhile
      const { states } = machines.withPoints(machine, points.map(({ X, Y }) => ({ x: X, y: Y })));
      this.draft.place(machines.withPoints(machine, fitted(states, this.draft.width())));
      this.say("Tidied the drawing.");
    } catch (error) {
      this.refuse(messageOf(error));
    }
  }

  /** @returns {void} */
  undo() {
    const wasUndone = this.draft.undo();
    this.say(wasUndone ? "Undid the last change." : "There is nothing to undo.");
  }

  /** @returns {void} */
  redo() {
    const wasRedone = this.draft.redo();
    this.say(wasRedone ? "Made the change again." : "There is nothing to redo.");
  }
}

// An automaton as the editor holds it. A change returns a new one, so that the old one can serve for undo.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{id: number, name: string, starts: boolean, accepts: boolean, x: number, y: number}} State */
/** @typedef {{from: number, to: number, reads: string[]}} Arrow all the moves from one state to another, with "" for ε */
/** @typedef {{states: State[], arrows: Arrow[]}} Machine */

/** @type {Machine} */
export const emptyMachine = { states: [], arrows: [] };

/** @type {(machine: Machine, id: number) => State | undefined} */
export const stateOf = (machine, id) => machine.states.find((state) => state.id === id);

/** @type {(machine: Machine, id: number) => string} */
export const nameOf = (machine, id) => stateOf(machine, id)?.name ?? "";

/** @type {(machine: Machine, from: number, to: number) => string[]} */
export const readsOf = (machine, from, to) => machine.arrows.find((arrow) => arrow.from === from && arrow.to === to)?.reads ?? [];

/** @type {(machine: Machine, from: number, word: string) => State[]} */
export function targetsOf(machine, from, word) {
  const ids = machine.arrows.filter((arrow) => arrow.from === from && arrow.reads.includes(word)).map((arrow) => arrow.to);
  return machine.states.filter((state) => ids.includes(state.id));
}

/**
 * Returns a state that the machine does not have yet. Its name is the first free one of q0, q1 and so on.
 * @param {Machine} machine @param {Point} at
 * @returns {State}
 */
export function newState(machine, at) {
  const names = new Set(machine.states.map((state) => state.name));
  let number = 0;
  while (names.has(`q${number}`)) number++;
  const id = Math.max(-1, ...machine.states.map((state) => state.id)) + 1;
  return { id, name: `q${number}`, starts: machine.states.length === 0, accepts: false, x: at.x, y: at.y };
}

/** @type {(machine: Machine, state: State) => Machine} */
export const withState = (machine, state) => ({ ...machine, states: [...machine.states, state] });

/** @type {(machine: Machine, id: number, change: Partial<State>) => Machine} */
export function withChange(machine, id, change) {
  return { ...machine, states: machine.states.map((state) => (state.id === id ? { ...state, ...change } : state)) };
}

/** @type {(machine: Machine, points: Point[]) => Machine} */
export function withPoints(machine, points) {
  return { ...machine, states: machine.states.map((state, i) => ({ ...state, x: points[i].x, y: points[i].y })) };
}

/** @type {(machine: Machine, id: number) => Machine} */
export function withOnlyStart(machine, id) {
  return { ...machine, states: machine.states.map((state) => ({ ...state, starts: state.id === id })) };
}

/**
 * Removes a state and its moves. A text without a start cannot be read, so the first state takes over if need be.
 * @param {Machine} machine @param {number} id
 * @returns {Machine}
 */
export function withoutState(machine, id) {
  const states = machine.states.filter((state) => state.id !== id);
  const rest = { states, arrows: machine.arrows.filter((arrow) => arrow.from !== id && arrow.to !== id) };
  return states.length === 0 || states.some((state) => state.starts) ? rest : withOnlyStart(rest, states[0].id);
}

/**
 * Sets what an arrow reads. An arrow that is left without any move is removed.
 * @param {Machine} machine @param {number} from @param {number} to @param {string[]} words
 * @returns {Machine}
 */
export function withReads(machine, from, to, words) {
  const arrows = [...machine.arrows];
  const position = arrows.findIndex((arrow) => arrow.from === from && arrow.to === to);
  arrows[position < 0 ? arrows.length : position] = { from, to, reads: [...new Set(words)].sort() };
  return { ...machine, arrows: arrows.filter((arrow) => arrow.reads.length > 0) };
}

/**
 * Makes some words lead from a state to the given targets, and to no others.
 * @param {Machine} machine @param {number} from @param {string[]} words @param {number[]} targets
 * @returns {Machine}
 */
export function withTargets(machine, from, words, targets) {
  return machine.states.reduce((changed, { id }) => {
    const others = readsOf(machine, from, id).filter((word) => !words.includes(word));
    return withReads(changed, from, id, targets.includes(id) ? [...others, ...words] : others);
  }, machine);
}

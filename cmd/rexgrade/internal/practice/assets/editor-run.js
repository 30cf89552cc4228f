// Runs a word through an automaton, along all of its paths at once.

/** @typedef {import("./editor-machine.js").Arrow} Arrow */

/**
 * Where the automaton is after some symbols of a word.
 * @typedef {object} Step
 * @property {Set<number>} states with all that ε-moves lead to
 * @property {Arrow[]} arrows those that were just taken
 * @property {boolean} isMidMove whether a move that reads several symbols is under way
 */

/**
 * Returns the step before the first symbol, and then the step after each.
 * @param {import("./editor-machine.js").Machine} machine @param {string[]} symbols
 * @returns {Step[]}
 */
export function run(machine, symbols) {
  /** @type {Step[]} */
  const steps = Array.from({ length: symbols.length + 1 }, () => ({ states: new Set(), arrows: [], isMidMove: false }));
  steps[0].states = new Set(machine.states.filter((state) => state.starts).map((state) => state.id));
  steps.forEach((step, position) => {
    const rest = symbols.slice(position).join("");
    // A loop over a set also visits what is added meanwhile, and that gives the ε-closure.
    for (const id of step.states) {
      for (const arrow of machine.arrows.filter(({ from }) => from === id)) {
        for (const word of arrow.reads.filter((candidate) => rest.startsWith(candidate))) {
          const end = position + Array.from(word).length;
          steps[end].states.add(arrow.to);
          steps[end].arrows.push(arrow);
          for (const passed of steps.slice(position + 1, end)) {
            passed.isMidMove = true;
            passed.arrows.push(arrow);
          }
        }
      }
    }
  });
  return steps;
}

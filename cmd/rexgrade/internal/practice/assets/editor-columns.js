// Chooses the columns of the transition table, and spells its cells.

/** @typedef {import("./editor-machine.js").Machine} Machine */
/** @typedef {string[]} Column words that every state treats alike, with "" for ε */

/** An alphabet up to this size has a column for each symbol. */
export const mostSingleColumns = 6;

/** @type {(words: string[], keyOf: (word: string) => unknown) => Column[]} */
function groupBy(words, keyOf) {
  /** @type {Map<unknown, Column>} */
  const groups = new Map();
  for (const word of words) {
    const key = keyOf(word);
    groups.set(key, [...(groups.get(key) ?? []), word]);
  }
  return [...groups.values()];
}

/**
 * Returns the columns of an empty table. A large alphabet has digits, small letters, capitals and the rest.
 * @param {string[]} symbols @param {boolean} isNFA
 * @returns {Column[]}
 */
export function firstColumns(symbols, isNFA) {
  /** @type {(symbol: string) => unknown} */
  const keyOf = (symbol) => (symbols.length <= mostSingleColumns ? symbol : [/\p{N}/u, /\p{Ll}/u, /\p{Lu}/u].findIndex((kind) => kind.test(symbol)));
  return [...groupBy(symbols, keyOf), ...(isNFA ? [[""]] : [])];
}

/** Parts some words from the others in their columns. @type {(columns: Column[], words: string[]) => Column[]} */
export function splitOff(columns, words) {
  const parted = new Set(words);
  return columns.flatMap((column) => groupBy(column, (word) => parted.has(word)));
}

/**
 * Splits and adds columns until they can show a machine. It joins none, so that no cell goes from under the focus.
 * @param {Column[]} columns @param {Machine} machine
 * @returns {Column[]}
 */
export function refined(columns, machine) {
  const known = new Set(columns.flat());
  const others = [...new Set(machine.arrows.flatMap((arrow) => arrow.reads))].filter((word) => !known.has(word));
  return machine.arrows.reduce((split, arrow) => splitOff(split, arrow.reads), others.length > 0 ? [...columns, others] : columns);
}

// A name in a cell is in quotes, or in brackets as a set of states is, or else it ends at a comma or a space.
const nameInCell = /"(?:[^"\\]|\\.)*"|\{[^{}]*\}|[^\s,]+/g;

/** @type {(names: string[]) => string} */
export function cellOf(names) {
  return names.map((name) => (/^(\{[^{}"]*\}|[^\s,"{]+)$/.test(name) ? name : JSON.stringify(name))).join(", ");
}

/** @type {(item: string) => string} */
function unquoted(item) {
  try {
    return item.startsWith('"') ? String(JSON.parse(item)) : item;
  } catch {
    return item;
  }
}

/**
 * Returns the names in a cell. A dash or ∅ is no state, and braces hold a list, unless a state has that name.
 * @param {string} cell @param {Machine} machine @param {boolean} isNFA
 * @returns {string[]}
 */
export function namesIn(cell, machine, isNFA) {
  /** @type {(name: string) => boolean} */
  const isState = (name) => machine.states.some((state) => state.name === name);
  if (isState(cell.trim())) return [cell.trim()];
  return (cell.match(nameInCell) ?? []).flatMap((item) => {
    if (isState(unquoted(item))) return [unquoted(item)];
    if (["-", "–", "∅", "{}", '""'].includes(item)) return [];
    return isNFA && /^\{.*\}$/.test(item) ? namesIn(item.slice(1, -1), machine, isNFA) : [unquoted(item)];
  });
}

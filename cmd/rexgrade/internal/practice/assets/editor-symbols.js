// Spells symbols and labels, in a form that the grader reads back.

/**
 * What the grader says about a problem's drawings. The spellings are those of the symbols.
 * @typedef {{symbols: string[], spellings: string[], maxStates: number, maxArrows: number, maxFile: number}} Rules
 */

const shortestRange = 5; // a shorter run of symbols is easier to read as a list

/** @type {(rules: Rules, word: string) => string} */
export function spell(rules, word) {
  return Array.from(word, (symbol) => rules.spellings[rules.symbols.indexOf(symbol)] ?? symbol).join("") || "ε";
}

/** @type {(word: string, next: string | undefined) => boolean} */
function isFollowedBy(word, next) {
  return next?.length === 1 && /^[\p{L}\p{N}]{2}$/u.test(word + next) && !(word + next).includes("ε") && next.charCodeAt(0) === word.charCodeAt(0) + 1;
}

/**
 * Returns one label for some words, such as a,b or [a-z].
 * @param {Rules} rules @param {string[]} words
 * @returns {string}
 */
export function labelOf(rules, words) {
  const sorted = [...words].sort();
  const choices = [];
  for (let first = 0; first < sorted.length; first++) {
    let last = first;
    while (isFollowedBy(sorted[last], sorted[last + 1])) last++;
    if (last - first + 1 < shortestRange) {
      choices.push(spell(rules, sorted[first]));
    } else {
      choices.push(`[${sorted[first]}-${sorted[last]}]`);
      first = last;
    }
  }
  const isAlphabet = words.length === rules.symbols.length && rules.symbols.every((symbol) => words.includes(symbol));
  return isAlphabet && choices.length > shortestRange && !rules.symbols.includes("Σ") ? "Σ" : choices.join(",");
}

/**
 * Returns a text, cut short if it is over some number of characters.
 * @param {string} text @param {number} most
 * @returns {string}
 */
export function shorten(text, most) {
  const characters = Array.from(text);
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

// What a page keeps in the browser. Nothing else leaves the page.

/**
 * Returns the key of a static page. Many courses share one host, so it is the page's path, however that is spelled.
 * @param {string} url
 * @returns {string}
 */
export function keyOf(url) {
  return `rexgrade ${new URL(url, location.href).pathname.replace(/\.html$/, "").replace(/\/index$/, "/")}`;
}

/**
 * Returns what is kept under a key, by problem.
 * @param {string} key
 * @returns {Record<string, string>}
 */
export function saved(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "{}");
  } catch {
    return {};
  }
}

/**
 * Keeps one problem's value, and reports whether the browser has allowed it.
 * @param {string} key
 * @param {string} problem
 * @param {string} value
 * @returns {boolean}
 */
export function save(key, problem, value) {
  try {
    localStorage.setItem(key, JSON.stringify({ ...saved(key), [problem]: value }));
    return true;
  } catch {
    return false;
  }
}

/** @type {(key: string) => string} */
export const verdictsKey = (key) => `${key} verdicts`;

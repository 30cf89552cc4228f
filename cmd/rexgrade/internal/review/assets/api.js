// The requests to rexgrade. Paths are relative, so each starts with the page's token.

/**
 * @typedef {{key: string, title: string, note: string, name?: string, size?: number, done?: boolean}} Row
 * @typedef {{version: number, fault: string, answers: Row[], mistakes: Row[], lastKey: string, lastTitle: string}} Listing
 * @typedef {{key: string, stamp: string, meant: string, deduct: string, score: string, comment: string}} Form
 * @typedef {{kind: "answer" | "mistake", html: string, form: Form}} Item
 */

/** The server's reason for not doing something. */
export class Refusal extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    /** Whether someone else has changed the decisions. */
    this.isConflict = status === 409;
  }
}

/** @param {string} path @param {RequestInit} [options] */
async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("rexgrade does not answer, so nothing more can be saved. Start it again, and open the new address");
  });
  if (!response.ok) {
    throw new Refusal((await response.text()).trim(), response.status);
  }
  return response;
}

/** @param {string} path @param {Partial<Form>} form */
async function post(path, form) {
  const response = await request(path, { method: "POST", body: JSON.stringify(form) });
  return response.json();
}

/**
 * Returns the queue, or null if it is still at this version.
 * @param {number} version @returns {Promise<Listing | null>}
 */
export async function fetchListing(version) {
  const response = await request(`queue?have=${version}`);
  return response.status === 204 ? null : response.json();
}

/** @param {string} key @returns {Promise<Item>} */
export async function fetchItem(key) {
  return (await request(`item/${key}`)).json();
}

/**
 * Returns a part of the page, in which the server has escaped all of a student's text.
 * @param {string} path @returns {Promise<string>}
 */
export async function fetchFragment(path) {
  const fragment = await (await request(path)).json();
  return fragment.html;
}

/** Returns the verdict that a form would lead to. @param {Form} form @returns {Promise<string>} */
export async function tryForm(form) {
  return (await post("try", form)).html;
}

/** Returns once the decision is on the disk. @param {Form} form @returns {Promise<Listing>} */
export function decide(form) {
  return post("decide", form);
}

/** @returns {Promise<Listing>} */
export function acceptRest() {
  return post("accept-rest", {});
}

/** Takes back the latest step, if it has this key. @param {string} key @returns {Promise<Listing>} */
export function undo(key) {
  return post("undo", { key });
}

/** @param {string} name */
export async function fetchExport(name) {
  return (await request(`export/${name}`)).blob();
}

/**
 * Fills in a gradebook that was picked, or else the one that the command named.
 * @param {File | undefined} picked @param {string} column @param {boolean} keep
 * @returns {Promise<{file: Blob, notes: string[]}>}
 */
export async function fillGradebook(picked, column, keep) {
  const query = new URLSearchParams({ picked: String(Boolean(picked)), column, keep: String(keep) });
  const filled = await (await request(`gradebook?${query}`, { method: "POST", body: picked })).json();
  const bytes = Uint8Array.from(atob(filled.data), (character) => character.charCodeAt(0));
  return { file: new Blob([bytes]), notes: filled.notes };
}

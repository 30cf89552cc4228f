// The service worker that keeps a site for use offline. publish puts the list of its files above this line.

/** @typedef {Event & {request: Request, waitUntil: (work: Promise<unknown>) => void, respondWith: (response: Promise<Response>) => void}} WorkerEvent */
/** @typedef {{version: string, files: string[]}} Listing */

const worker = /** @type {{listing: Listing, skipWaiting: () => Promise<void>, clients: {claim: () => Promise<void>}}} */ (/** @type {unknown} */ (self));
const folder = new URL(".", location.href).href;
// Several sites may share one host, and so one store.
const prefix = `rexgrade ${folder} `;
const store = prefix + worker.listing.version;
const patience = 3000; // milliseconds for the network, before what is kept is used

/** @type {(url: string) => string} */
const spelled = (url) => url.replace(/[?#].*/, "").replace(/\.html$/, "").replace(/\/index$/, "/");

const files = new Map(worker.listing.files.map((file) => [spelled(folder + file), folder + file]));

/** @returns {Promise<void>} */
async function keepAll() {
  const cache = await caches.open(store);
  await Promise.all(Array.from(files, async ([key, url]) => {
    const response = await fetch(url, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${url} gave the status ${response.status}`);
    // A page may not be answered with a response that was redirected, as by a host that drops .html.
    await cache.put(key, new Response(await response.blob(), { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }));
  }));
  await worker.skipWaiting();
}

/** @returns {Promise<void>} */
async function dropEarlier() {
  for (const name of await caches.keys()) {
    if (name.startsWith(prefix) && name !== store) await caches.delete(name);
  }
  await worker.clients.claim();
}

/**
 * Asks the network first, so that a corrected assignment shows at once.
 * @type {(request: Request) => Promise<Response>}
 */
async function answer(request) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: request.redirect }).catch(() => null);
  const kept = await caches.match(spelled(request.url), { cacheName: store });
  if (!kept) return await fresh ?? Response.error();
  /** @type {Promise<null>} */
  const late = new Promise((resolve) => setTimeout(resolve, patience, null));
  const response = await Promise.race([fresh, late]);
  return response && response.status < 500 ? response : kept;
}

addEventListener("install", (event) => /** @type {WorkerEvent} */ (event).waitUntil(keepAll()));
addEventListener("activate", (event) => /** @type {WorkerEvent} */ (event).waitUntil(dropEarlier()));
addEventListener("fetch", (event) => {
  const { request } = /** @type {WorkerEvent} */ (event);
  // The rest of a course's web space is none of this worker's business.
  if (request.method === "GET" && files.has(spelled(request.url))) /** @type {WorkerEvent} */ (event).respondWith(answer(request));
});

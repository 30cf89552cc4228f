/**
 * Has the browser keep a static site, and reports whether it has. Browsers allow that only over HTTPS, and on localhost.
 * @returns {Promise<boolean>}
 */
export async function keepOffline() {
  try {
    const registration = await navigator.serviceWorker.register("rexgrade-offline.js");
    // If the site has changed, its new worker is the one to wait for. Offline there is none to be had.
    if (registration.active) await registration.update().catch(() => null);
    // A site in a folder above may have a worker that is ready long before this one.
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (worker && !["activated", "redundant"].includes(worker.state)) {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return worker?.state === "activated";
  } catch {
    return false;
  }
}

// The way to the grader: a server, or on a static site a worker. Both run the same Go code.

/** An error whose message is for the student. */
export class Refusal extends Error {
  /** @param {string} message @param {boolean} isBusy true if it is worth asking again */
  constructor(message, isBusy = false) {
    super(message);
    this.isBusy = isBusy;
  }
}

const { wasm, assignment } = document.body.dataset;

export const isStatic = wasm !== undefined;

/** @type {(operation: string, body: string) => Promise<string>} */
async function askServer(operation, body) {
  const reply = await fetch(operation, { method: "POST", headers: { "Content-Type": "application/json" }, body }).catch(() => {
    throw new Refusal("The server cannot be reached, so this was not checked. Your answers can still be downloaded.");
  });
  const text = await reply.text();
  if (!reply.ok) throw new Refusal(text, reply.status === 503);
  return text;
}

/** The grader in a worker. It answers requests in order. */
class Background {
  constructor() {
    /** @type {{resolve: (reply: string) => void, reject: (refusal: Refusal) => void}[]} */
    this.waiting = [];
    this.hasStopped = false;
    this.worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker.addEventListener("message", (event) => this.receive(event.data));
    this.worker.addEventListener("error", () => this.receive({ stopped: "The grader could not start in this browser." }));
    /** @type {(path: string | undefined) => string} */
    const located = (path) => new URL(path ?? "", location.href).href;
    this.started = this.send({ wasm: located(wasm), assignment: located(assignment) });
    this.started.catch(() => {}); // each request reports it
  }

  /** @param {import("./worker.js").Order} order @returns {Promise<string>} */
  send(order) {
    this.worker.postMessage(order);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** @param {import("./worker.js").Outcome} outcome @returns {void} */
  receive({ reply, refusal, stopped }) {
    if (stopped === undefined) {
      const first = this.waiting.shift();
      if (reply === undefined) first?.reject(new Refusal(refusal ?? ""));
      else first?.resolve(reply);
      return;
    }
    // Only the request at fault fails. The others are asked again, of a new worker.
    this.hasStopped = true;
    this.worker.terminate();
    this.waiting.splice(0).forEach(({ reject }, position) => reject(new Refusal(stopped, position > 0)));
  }
}

let background = isStatic ? new Background() : null;

/** Settles once the grader can answer. */
export const started = background?.started ?? Promise.resolve("");

/** @type {(operation: string, body: string) => Promise<string>} */
async function askWorker(operation, body) {
  if (!background || background.hasStopped) background = new Background();
  const asked = background;
  await asked.started;
  if (asked.hasStopped) throw new Refusal("The grader is starting again.", true);
  return asked.send({ operation, body });
}

/**
 * Asks the grader. The operations are those of the Go package engine. It fails with a Refusal.
 * @template Reply
 * @param {string} operation
 * @param {object} request
 * @returns {Promise<Reply>}
 */
export async function ask(operation, request) {
  return JSON.parse(await (isStatic ? askWorker : askServer)(operation, JSON.stringify(request)));
}

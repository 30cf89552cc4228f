// Runs the grader, off the page's thread. wasm/main.go is its other side.

import { system } from "./wasi.js";

/** @typedef {{wasm: string, assignment: string} | {operation: string, body: string}} Order */
/** @typedef {{reply?: string, refusal?: string, stopped?: string}} Outcome One of the three is set. */
/**
 * @typedef {object} Grader
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(size: number) => number} reserve
 * @property {() => number} ask
 * @property {() => number} replyStart
 */

/** @type {Grader} */
let grader;

/** @type {(url: string) => Promise<Response>} */
async function fetched(url) {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${new URL(url).pathname} gave the status ${response.status}`);
  return response;
}

/**
 * The grader is published compressed, as many servers would not compress it. Some unpack it on the way.
 * @type {(url: string) => Promise<ArrayBuffer>}
 */
async function unpacked(url) {
  const bytes = await (await fetched(url)).arrayBuffer();
  const isGzip = new Uint8Array(bytes)[0] === 0x1f;
  return isGzip ? new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer() : bytes;
}

/** @type {(wasm: string, assignment: string) => Promise<Outcome>} */
async function start(wasm, assignment) {
  const [code, source] = await Promise.all([unpacked(wasm), fetched(assignment).then((response) => response.text())]);
  const module = await WebAssembly.compile(code);
  const instance = await WebAssembly.instantiate(module, system(module, () => grader.memory));
  grader = /** @type {Grader} */ (instance.exports);
  grader._initialize();
  const outcome = ask("load", source);
  if (outcome.refusal !== undefined) throw new Error(outcome.refusal);
  return outcome;
}

/** @type {(operation: string, body: string) => Outcome} */
function ask(operation, body) {
  const request = new TextEncoder().encode(`${operation} ${body}`);
  const at = grader.reserve(request.length) >>> 0;
  new Uint8Array(grader.memory.buffer, at).set(request);
  const size = grader.ask();
  const from = grader.replyStart() >>> 0;
  const text = new TextDecoder().decode(new Uint8Array(grader.memory.buffer, from, Math.abs(size)));
  return size < 0 ? { refusal: text } : { reply: text };
}

/** @type {(order: Order) => Promise<Outcome>} */
async function carryOut(order) {
  try {
    return "wasm" in order ? await start(order.wasm, order.assignment) : ask(order.operation, order.body);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const what = "wasm" in order ? "The grader could not be loaded" : "This is more than the grader can check in a browser";
    return { stopped: `${what} (${cause}). Your answers can still be downloaded.` };
  }
}

addEventListener("message", async (event) => postMessage(await carryOut(event.data)));

// Loads and saves JFLAP files.

import { html, messageOf } from "./dom.js";
import { button } from "./editor-dom.js";
import { placesInFile } from "./editor-places.js";

/** @typedef {import("./editor-commands.js").Commands} Commands */

const downloadTime = 60_000; // milliseconds that the browser gets to save a file

/** @type {(file: File) => Promise<string>} */
async function base64Of(file) {
  return btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
}

/** @type {(commands: Commands, file: File) => Promise<void>} */
async function load(commands, file) {
  const { draft } = commands;
  const { maxFile } = draft.rules;
  if (maxFile > 0 && file.size > maxFile) throw new Error(`the file is over the limit of ${maxFile >> 20} MiB.`);
  /** @type {{text: string, positions: Record<string, {X: number, Y: number}> | null, doubts: string[], fault: string}} */
  const { text, positions, doubts, fault } = await draft.ask("read-jflap", { data: await base64Of(file) });
  if (fault) throw new Error(`${fault}.`);
  draft.load(text, placesInFile(positions));
  commands.say([`Loaded ${file.name}. Undo brings back what you had.`, ...doubts.map((doubt) => `Note: ${doubt.replace(/\.$/, "")}.`)].join(" "));
}

/** @type {(commands: Commands) => Promise<void>} */
async function save(commands) {
  if (!commands.isReady()) return;
  const { draft, machine } = commands;
  /** @type {{text: string}} */
  const { text } = await draft.ask("write-jflap", { machine });
  const link = html("a", { href: URL.createObjectURL(new Blob([text], { type: "application/octet-stream" })), download: `${draft.problem}.jff` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), downloadTime);
  commands.say(`Saved ${link.download}.`);
}

/** @type {(commands: Commands) => HTMLButtonElement} */
export function loadButton(commands) {
  const picker = html("input", { type: "file", accept: ".jff,.jflap", class: "editor-picker", hidden: "" });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    picker.value = ""; // so that the same file can be chosen again
    if (file) load(commands, file).catch((error) => commands.refuse(`${file.name} was not loaded: ${messageOf(error)}`));
  });
  const element = button("load", "Load .jff", () => {
    element.after(picker);
    picker.click();
  }, { title: "Load a JFLAP file" });
  return element;
}

/** @type {(commands: Commands) => HTMLButtonElement} */
export function saveButton(commands) {
  return button("save", "Save .jff", () => save(commands).catch((error) => commands.refuse(messageOf(error))), { title: "Save a JFLAP file" });
}

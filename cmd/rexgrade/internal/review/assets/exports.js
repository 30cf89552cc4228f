// The downloads of the last step.

import { fetchExport, fillGradebook } from "./api.js";
import { byID, element } from "./dom.js";
import { announce } from "./messages.js";

/** How many milliseconds a browser is given to start a download. */
const downloadTime = 60_000;

/** @param {string} name @param {Blob} file */
function download(name, file) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), downloadTime);
  announce(`Downloaded ${name}.`);
}

/** @param {string} name */
export async function downloadExport(name) {
  announce(`Making ${name}…`);
  download(name, await fetchExport(name));
}

/** Fills in the gradebook as its form says, and lists the notes. @param {HTMLFormElement} form */
export async function downloadGradebook(form) {
  const values = new FormData(form);
  const chosen = values.get("picked");
  const picked = chosen instanceof File && chosen.name !== "" ? chosen : undefined;
  announce("Filling in the gradebook…");
  byID("notes").replaceChildren();
  const { file, notes } = await fillGradebook(picked, String(values.get("column")), values.has("keep"));
  document.getElementById("notes")?.replaceChildren(...notes.map((note) => element("li", "", note)));
  download(`filled-${picked?.name ?? form.dataset.name}`, file);
}

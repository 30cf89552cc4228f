// Says what was done, both to the eye and to a screen reader.

import { html } from "./dom.js";

/** A message goes under the table while the student works there, and otherwise under the drawing. */
export class Status {
  constructor() {
    this.underDrawing = html("p", { class: "editor-status", role: "status" });
    this.underTable = html("p", { class: "editor-status", role: "status" });
    this.isInTable = false;
  }

  /** @param {string} message @param {boolean} isRefusal @returns {void} */
  say(message, isRefusal = false) {
    this.clear();
    const line = this.isInTable && this.underTable.isConnected ? this.underTable : this.underDrawing;
    line.append(html("span", {}, message)); // a new node is announced even if its text is the same
    line.classList.toggle("editor-refusal", isRefusal);
  }

  /** @returns {void} */
  clear() {
    for (const line of [this.underDrawing, this.underTable]) {
      line.replaceChildren();
      line.classList.remove("editor-refusal");
    }
  }
}

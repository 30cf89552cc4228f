// Connects the keys and the mouse to the actions, and starts the page.

import * as desk from "./desk.js";
import { byID, onClick } from "./dom.js";
import { downloadExport, downloadGradebook } from "./exports.js";
import { focusForm, leaveForm, useAsMeant } from "./form.js";
import { listenForKeys } from "./keys.js";
import { clearRefusal, showRefusal } from "./messages.js";
import { nextFileNumber, rotatePhoto } from "./viewer.js";

/** How many milliseconds pass between looks at the decisions file. */
const pollInterval = 1000;

let isBusy = false;

/**
 * Runs an action, unless another is under way: a second Enter must not decide on an item that is not shown yet.
 * @param {() => Promise<void>} action
 */
async function run(action) {
  if (isBusy) {
    return;
  }
  isBusy = true;
  byID("desk").ariaBusy = "true";
  clearRefusal();
  await action().catch(showRefusal);
  byID("desk").ariaBusy = "false";
  isBusy = false;
}

async function poll() {
  const latest = isBusy ? null : await desk.fetchOutsideEdits();
  if (latest) {
    await run(() => desk.showOutsideEdits(latest));
  }
  setTimeout(poll, pollInterval);
}

function openNextFile() {
  const number = nextFileNumber();
  if (number !== null) {
    run(() => desk.openFile(number));
  }
}

const actions = {
  Enter: () => run(desk.save),
  j: () => run(() => desk.move(1)),
  k: () => run(() => desk.move(-1)),
  u: () => run(desk.undo),
  a: () => run(desk.acceptRest),
  Escape: leaveForm,
  e: focusForm,
  f: openNextFile,
  r: rotatePhoto,
  1: () => run(() => desk.openStep("answers")),
  2: () => run(() => desk.openStep("mistakes")),
  3: () => run(() => desk.openStep("pairs")),
  4: () => run(() => desk.openStep("finish")),
};
listenForKeys(actions);

onClick("#next", actions.j);
onClick("#previous", actions.k);
onClick("#undo", actions.u);
onClick("#accept-rest", actions.a);
onClick("#rotate", actions.r);
onClick("[data-step]", (button) => run(() => desk.openStep(button.dataset.step ?? "")));
onClick("[data-key]", (button) => run(() => desk.openItem(button.dataset.key ?? "")));
onClick("[data-meant]", (button) => useAsMeant(button.dataset.meant ?? ""));
onClick("[data-file]", (button) => run(() => desk.openFile(button.dataset.file ?? "")));
onClick("[data-export]", (button) => downloadExport(button.dataset.export ?? "").catch(showRefusal));

document.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target instanceof HTMLFormElement && event.target.id === "gradebook") {
    downloadGradebook(event.target).catch(showRefusal);
  } else {
    actions.Enter();
  }
});

await run(desk.resume);
poll();

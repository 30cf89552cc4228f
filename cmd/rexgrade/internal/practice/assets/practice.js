import { insert, replaceResult } from "./typing.js";

/** @typedef {{status: string, score: number, html: string, tried: string}} Verdict */

const pause = 150; // milliseconds of no typing before a check
const storageKey = document.body.dataset.key ?? "";

/** @type {() => Record<string, string>} */
function saved() {
  try {
    return JSON.parse(localStorage.getItem(storageKey) ?? "{}");
  } catch {
    return {};
  }
}

/** One problem's box, with its verdict. */
class Problem {
  /** @param {HTMLElement} section */
  constructor(section) {
    this.id = section.dataset.problem ?? "";
    this.points = Number(section.dataset.points);
    this.margin = `\n${section.dataset.margin}`;
    this.score = 0;
    this.box = /** @type {HTMLTextAreaElement} */ (section.querySelector("textarea"));
    this.word = /** @type {HTMLInputElement} */ (section.querySelector("input"));
    this.tried = /** @type {HTMLOutputElement} */ (section.querySelector("output"));
    this.result = /** @type {HTMLElement} */ (section.querySelector(".result"));
    this.announcement = /** @type {HTMLElement} */ (section.querySelector(".announcement"));
    this.timer = 0;
    this.running = false;
    this.stale = false;

    const answers = saved();
    if (Object.hasOwn(answers, this.id)) this.box.value = answers[this.id];
    this.box.addEventListener("input", () => this.edited());
    this.word.addEventListener("input", () => this.checkIn(pause));
    for (const button of section.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        insert(this.box, button);
        this.edited();
      });
    }
    if (this.box.value) this.checkIn(0);
  }

  /** @returns {void} */
  edited() {
    try {
      localStorage.setItem(storageKey, JSON.stringify({ ...saved(), [this.id]: this.box.value }));
    } catch {
      /** @type {HTMLElement} */ (document.getElementById("unsaved")).hidden = false;
    }
    this.checkIn(pause);
  }

  /** @param {number} delay @returns {void} */
  checkIn(delay) {
    this.result.setAttribute("aria-busy", "true");
    clearTimeout(this.timer);
    this.stale = this.running;
    this.timer = window.setTimeout(() => this.check(), delay);
  }

  /**
   * Only one check is under way at a time, so that typing never piles work on the server.
   * @returns {Promise<void>}
   */
  async check() {
    if (this.running) return;
    this.running = true;
    let busy = false;
    try {
      const reply = await fetch("check", {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ problem: this.id, answer: this.box.value, word: this.word.value || null }),
      });
      busy = reply.status === 503;
      if (reply.ok) {
        const verdict = await reply.json();
        if (!this.stale) this.show(verdict);
      } else {
        this.fail(await reply.text());
      }
    } catch {
      this.fail("The server cannot be reached, so this answer was not checked. It can still be downloaded.");
    }
    this.running = false;
    if (this.stale || busy) this.checkIn(busy ? 1000 : 0);
    else this.result.removeAttribute("aria-busy");
  }

  /** @param {Verdict} verdict @returns {void} */
  show(verdict) {
    replaceResult(this.result, this.box.value.trim() ? verdict.html : "");
    this.announcement.textContent = this.result.querySelector(".verdict")?.textContent ?? "";
    this.tried.textContent = verdict.tried;
    this.score = verdict.score;
    showTotal();
  }

  /** @param {string} message @returns {void} */
  fail(message) {
    this.result.replaceChildren(Object.assign(document.createElement("p"), { className: "message", textContent: message }));
    this.announcement.textContent = message;
    this.score = 0;
    showTotal();
  }

  /**
   * The answer as an entry of an answer file, just as the server reads it.
   * @returns {string}
   */
  entry() {
    const answer = this.box.value.replace(/[\u0085\u2028\u2029]/g, "\n").trim();
    return answer.includes("\n") ? `${this.id}:${this.margin}${answer.replaceAll("\n", this.margin)}\n` : `${this.id}: ${answer}\n`;
  }
}

const problems = Array.from(document.querySelectorAll("section"), (section) => new Problem(section));

/** @returns {void} */
function showTotal() {
  /** @type {(of: (problem: Problem) => number) => number} */
  const sum = (of) => Math.round(100 * problems.reduce((total, problem) => total + of(problem), 0)) / 100;
  /** @type {HTMLElement} */ (document.getElementById("total")).textContent = `${sum((p) => p.score)} / ${sum((p) => p.points)}`;
}

showTotal();

document.getElementById("download")?.addEventListener("click", () => {
  const file = new Blob(problems.map((problem) => problem.entry()), { type: "text/plain;charset=utf-8" });
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: "answers.txt" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
});

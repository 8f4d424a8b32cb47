// A part of the page that waits for an answer of its own.

import { inWords } from "../form/field-errors.js";
import { byId, html, replace } from "./dom.js";
import { askForKey } from "./key.js";
import { CANCELLED, TaskSlot } from "./tasks.js";

export class Card {
  #slot = new TaskSlot();
  #element;
  #label;
  #inputs; // those of the answer that is shown or being worked out
  #stage;

  /** `label` says what the user is waiting for. */
  constructor(id, label) {
    [this.#element, this.#label] = [byId(id), label];
  }

  /**
   * Shows what `work` returns, unless the card has these `inputs` already. So long work survives other edits.
   * For the same inputs at another `stage`, the answer that is there stays in use until the better one comes.
   */
  show(inputs, work, stage) {
    const key = JSON.stringify(inputs);
    if (key === this.#inputs && stage === this.#stage) return;
    this.#element.classList.toggle("refining", key === this.#inputs && !this.#element.hasAttribute("aria-busy"));
    [this.#inputs, this.#stage] = [key, stage];
    this.#run(work);
  }

  /** Shows parts that need no work. */
  say(...parts) {
    this.#slot.abandon();
    this.#inputs = undefined;
    this.#finish(parts);
  }

  /** Stops work that nobody is looking at. */
  abandon() {
    if (this.#element.hasAttribute("aria-busy")) this.say();
  }

  async #run(work) {
    const task = this.#slot.start();
    this.#element.setAttribute("aria-busy", true);
    const parts = await task
      .during(this.#label, work(task))
      .catch((problem) => task.isStale || this.#failure(problem, work));
    if (!task.isStale) this.#finish(parts);
  }

  #finish(parts) {
    replace(this.#element, parts);
    this.#element.removeAttribute("aria-busy");
  }

  /** A card that fails says so itself, since the other answers still hold. */
  #failure(problem, work) {
    const isRefused = [413, 422].includes(problem.status);
    if (!isRefused && problem !== CANCELLED) this.#inputs = undefined; // the next refresh tries again
    if (problem.status === 401) askForKey();
    const retry = html("button", { type: "button", onclick: () => this.#run(work) }, "Try again");
    return [html("p", { class: "error", role: "alert" }, inWords(problem)), !isRefused && retry];
  }
}

// Work that can go stale or be cancelled, and the progress shown while it runs.

import { byId } from "./dom.js";

const QUIET_MS = 600; // most answers come sooner, and a bar would only flicker
const running = new Set();
let ticker;

export const CANCELLED = new Error("The work was cancelled.");

function showProgress() {
  const latest = [...running].at(-1);
  const elapsed = latest ? performance.now() - latest.since : 0;
  const panel = byId("progress");
  panel.hidden = !latest || (panel.hidden && elapsed < QUIET_MS);
  if (!latest) return;
  if (byId("progress-text").textContent !== latest.label) byId("progress-text").textContent = latest.label;
  byId("progress-seconds").textContent = elapsed < 1000 ? "" : `${Math.floor(elapsed / 1000)} s`;
  clearTimeout(ticker);
  ticker = setTimeout(showProgress, 100);
}

class Task {
  #controller = new AbortController();
  signal = this.#controller.signal;

  /** Whether newer input has made the task pointless, so that nobody wants to hear of it. */
  get isStale() {
    return this.signal.aborted && this.signal.reason !== CANCELLED;
  }

  abort(reason) {
    this.#controller.abort(reason);
  }

  async during(label, work) {
    const step = { task: this, label, since: performance.now() };
    running.add(step);
    showProgress();
    try {
      return await work;
    } finally {
      running.delete(step);
      showProgress();
    }
  }
}

/** Holds one task at a time. Aborting the last one also stops the service's work on it. */
export class TaskSlot {
  #task;

  abandon() {
    this.#task?.abort();
  }

  start() {
    this.abandon();
    this.#task = new Task();
    return this.#task;
  }
}

function cancelAll() {
  for (const { task } of running) task.abort(CANCELLED);
}

byId("cancel").addEventListener("click", cancelAll);
document.addEventListener("keydown", ({ key }) => key === "Escape" && !byId("progress").hidden && cancelAll());

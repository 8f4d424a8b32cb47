// A part of the page that waits for an answer of its own.

import { html, replace } from "./dom.js";
import { askForKey } from "./key.js";
import { inPlainWords, labelOf, sentence } from "./wording.js";

function reasonOf({ errors, message }) {
  if (!errors?.length) return sentence(inPlainWords(message));
  const [{ pointer, detail }] = errors;
  const label = labelOf(pointer.replace(/^\/scenarios\/\d+/, "").split("/")[1]);
  return sentence([label, inPlainWords(detail)].filter(Boolean).join(": "));
}

/** Shows what `work` returns. A card that fails says so itself, since the other answers still hold. */
export async function fill(card, task, work) {
  let parts;
  try {
    parts = await work();
  } catch (problem) {
    if (task.signal.aborted) return;
    if (problem.status === 401) askForKey();
    const retry = html("button", { type: "button", onclick: () => fill(card, task, work) }, "Try again");
    parts = [html("p", { class: "error", role: "alert" }, reasonOf(problem)), problem.status !== 422 && retry];
  }
  if (task.signal.aborted) return;
  replace(card, parts);
  card.removeAttribute("aria-busy");
}

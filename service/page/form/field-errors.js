// Shows each error of a problem document beside the field that its pointer names.

import { byId, html } from "../common/dom.js";
import { controlOf, inPlainWords, labelOf, sentence } from "../common/wording.js";

const COLUMN_WORDS = { lines: "the lines", weight: "the count" };

const fields = [...document.querySelectorAll(".field :is(input, select, textarea)")];

for (const control of fields) {
  const field = control.closest(".field");
  control.after(html("p", { id: `${control.id}-error`, class: "error" }));
  const notes = [...field.querySelectorAll(".error, .hint")];
  notes.forEach((note, index) => (note.id ||= `${control.id}-hint-${index}`));
  control.setAttribute("aria-describedby", notes.map((note) => note.id).join(" "));
}

function locate({ pointer, detail }) {
  const path = pointer.replace(/^\/scenarios\/\d+/, "").replace(/^\/order_size$/, "/kind");
  const [name = "", index, column] = path
    .replace(/^\/order_size\//, "/")
    .split("/")
    .slice(1);
  const place = index && `${name === "table" ? "row" : "entry"} ${Number(index) + 1}:`;
  // The form sends no quotes, so the service's advice about them would puzzle.
  const reason = inPlainWords(detail.replace(", without quotes", ""));
  const text = sentence([place, COLUMN_WORDS[column], reason].filter(Boolean).join(" "));
  return { control: fields.find((each) => each === controlOf(name)), text };
}

export function clearFieldErrors(part) {
  for (const control of fields.filter((each) => part.contains(each))) {
    control.removeAttribute("aria-invalid");
    byId(`${control.id}-error`).textContent = "";
  }
}

/** The whole problem in words, for a place from which the fields may be out of view. */
export function inWords(problem) {
  const summaries = (problem.errors ?? []).map((error) => {
    const { control, text } = locate(error);
    if (control) return `${labelOf(control.id)}: ${text}`;
    return sentence(inPlainWords(`${error.pointer.slice(1)} ${error.detail}`.trim()));
  });
  return summaries.slice(0, 3).join(" ") || sentence(inPlainWords(problem.message));
}

/** Marks the fields, and returns the problem in words. */
export function showFieldErrors(problem) {
  for (const { control, text } of (problem.errors ?? []).map(locate)) {
    if (!control) continue;
    control.setAttribute("aria-invalid", true);
    byId(`${control.id}-error`).textContent ||= text;
    control.closest("details")?.setAttribute("open", "");
  }
  return inWords(problem);
}

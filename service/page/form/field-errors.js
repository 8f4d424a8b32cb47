// Shows each error of a problem document beside the field that its pointer names.

import { byId, html } from "../common/dom.js";
import { controls } from "./form.js";
import { inPlainWords, labelOf, sentence } from "../common/wording.js";

const COLUMN_WORDS = { lines: "the lines", weight: "the count" };

const fields = controls.filter((control) => control.closest(".field"));

for (const control of fields) {
  const field = control.closest(".field");
  control.after(html("p", { id: `${control.name}-error`, class: "error" }));
  const notes = [...field.querySelectorAll(".error, .hint")];
  notes.forEach((note, index) => (note.id ||= `${control.name}-hint-${index}`));
  control.setAttribute("aria-describedby", notes.map((note) => note.id).join(" "));
}

function locate({ pointer, detail }) {
  const path = pointer.replace(/^\/scenarios\/\d+/, "").replace(/^\/order_size$/, "/kind");
  const [name, index, column] = path
    .replace(/^\/order_size\//, "/")
    .split("/")
    .slice(1);
  const place = index && `${name === "table" ? "row" : "entry"} ${Number(index) + 1}:`;
  // The form sends no quotes, so the service's advice about them would puzzle.
  const reason = inPlainWords(detail.replace(", without quotes", ""));
  const text = sentence([place, COLUMN_WORDS[column], reason].filter(Boolean).join(" "));
  return { control: fields.find((each) => each.name === name), text };
}

export function clearFieldErrors(part) {
  for (const control of fields.filter((each) => part.contains(each))) {
    control.removeAttribute("aria-invalid");
    byId(`${control.name}-error`).textContent = "";
  }
}

/** Returns the whole problem in words, for a place from which the fields may be out of view. */
export function showFieldErrors(problem) {
  const summaries = (problem.errors ?? []).map((error) => {
    const { control, text } = locate(error);
    if (!control) return sentence(inPlainWords(`${error.pointer.slice(1)} ${error.detail}`.trim()));
    control.setAttribute("aria-invalid", true);
    byId(`${control.name}-error`).textContent ||= text;
    control.closest("details")?.setAttribute("open", "");
    return `${labelOf(control.name)}: ${text}`;
  });
  return summaries.slice(0, 3).join(" ") || problem.message;
}

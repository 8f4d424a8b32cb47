// The service's warnings, in the words of the form. They are told apart by their codes alone.

import { html } from "./dom.js";
import { capitalised, inPlainWords } from "./wording.js";

// The page sets `target_error` itself, and states the error beside each answer.
const NEVER_SHOWN = ["target_error_missed"];

/** The warnings of an answer, without those whose codes are `known` to the reader already. */
export function textsOf({ warnings, warning_codes: codes }, known = []) {
  const isNew = (_, index) => ![...NEVER_SHOWN, ...known].includes(codes[index]);
  return warnings.filter(isNew).map((warning) => capitalised(inPlainWords(warning)));
}

export function warningList(texts) {
  const items = texts.map((text) => html("li", {}, text));
  return items.length > 0 && html("ul", { class: "notice warnings", "aria-label": "Warnings" }, items);
}

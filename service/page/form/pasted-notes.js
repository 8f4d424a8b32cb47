// Says under each pasted field how it was read, and offers its other readings.

import { byId, html, replace } from "../common/dom.js";
import "./field-errors.js";
import { writeForm } from "./form.js";
import { PASTED } from "./parsing.js";

for (const name of Object.keys(PASTED)) {
  byId(`${name}-error`).after(html("div", { id: `${name}-reading`, class: "reading", role: "status" }));
}

function reading(name, values) {
  try {
    return PASTED[name](values);
  } catch ({ choices = [] }) {
    return { notes: [], choices }; // the field's error says why
  }
}

export function showPastedNotes(values) {
  for (const name of Object.keys(PASTED)) {
    const { notes, choices } = reading(name, values);
    const buttons = choices.map(({ label, text }) => {
      const choose = () => {
        writeForm({ [name]: text });
        byId(name).focus();
      };
      return html("button", { type: "button", onclick: choose }, notes.length ? `No, I mean ${label}` : label);
    });
    replace(byId(`${name}-reading`), notes.length > 0 && html("p", {}, notes.join(" ")), buttons);
  }
}

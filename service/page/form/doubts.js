// Queries values that no carousel has, which mostly are in another unit. They are used all the same.

import { byId, html } from "../common/dom.js";
import { labelOf } from "../common/wording.js";
import "./field-errors.js";
import { parseAll, unlessRefused } from "./parsing.js";
import { UNITS } from "./turn.js";

// Wide enough for horizontal and vertical carousels. Pitch and speed are in metres and seconds.
const USUAL = {
  bins: { least: 6, most: 200, question: "Count the carriers, not their shelves or slots." },
  rotation_seconds: { least: 10, most: 600, question: "If this is a speed, give the turn by pitch and speed." },
  pitch: { least: 0.1, most: 2, question: "Is it in another unit, such as millimetres or inches?" },
  speed: { least: 0.05, most: 1.5, question: "Is it in another unit?" },
  start_stop_seconds: { least: 0, most: 20, question: "Is it in seconds, for one move?" },
  pick_seconds: { least: 0, most: 120, question: "Is it in seconds, for one line?" },
  switch_seconds: { least: 0, most: 60, question: "Is it in seconds?" },
};

for (const name of Object.keys(USUAL)) {
  byId(`${name}-error`).after(html("p", { id: `${name}-doubt`, class: "doubt", role: "status" }));
  byId(name).setAttribute("aria-describedby", `${byId(name).getAttribute("aria-describedby")} ${name}-doubt`);
}

function doubtAbout(name, values) {
  const field = byId(name).closest(".field");
  const value = field.closest("[hidden]") ? undefined : unlessRefused(() => parseAll([name], values)[name]);
  const { metres, seconds } = UNITS[values.turn_by] ?? {};
  const perUnit = { pitch: metres, speed: metres / seconds }[name] ?? 1;
  const [least, most] = [USUAL[name].least / perUnit, USUAL[name].most / perUnit];
  if (!(value > 0) || (value >= least && value <= most)) return "";
  const [from, to] = [least, most].map((bound) => Number(bound.toPrecision(2)));
  const range = [`${from} to ${to}`, field.dataset.unit].filter(Boolean).join(" ");
  return `The usual range is ${range}. ${USUAL[name].question}`;
}

/** Shows each doubt beside its field, and returns them all, to stand beside the answers too. */
export function showDoubts(values) {
  return Object.keys(USUAL).flatMap((name) => {
    const doubt = doubtAbout(name, values);
    byId(`${name}-doubt`).textContent = doubt;
    return doubt ? [`Check “${labelOf(name)}”, which is ${values[name]}. ${doubt}`] : [];
  });
}

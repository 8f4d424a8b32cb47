// From the text of a field to its value. Ranges are left to the service, wherever it has the same field.

import { Problem } from "../common/api.js";
import { byId } from "../common/dom.js";
import { parseCount, parseDecimal } from "./numbers.js";
import { readList, readTable } from "./pasted.js";

// The fields that only the page has. All must be above 0, except for those that may be 0.
const MOST = {
  pitch: 1000,
  speed: 10_000,
  orders_per_day: 1e9,
  shift_lines: 1e9,
  waiting_percent: 100,
  growth: 1000,
  shift_hours: 24,
  picking_percent: 100,
  on_time_percent: 100,
  lead_minutes: 1440,
};
const MAY_BE_0 = ["waiting_percent"];
const CHOICES = ["method", "change_carousel"];

export const PASTED = {
  table: ({ table }) => readTable(table),
  bin_weights: ({ bin_weights, bins }) => readList(bin_weights, Number(bins.replace(/\D/g, "")), "bin"),
  carousel_weights: ({ carousel_weights, carousels }) => readList(carousel_weights, Number(carousels), "carousel"),
};

function hoursSinceMidnight(text) {
  if (!text) throw new SyntaxError("must be a time of day");
  const [hours, minutes] = text.split(":").map(Number);
  return hours + minutes / 60;
}

function parse(name, values) {
  const [text, { type, inputMode }] = [values[name].trim(), byId(name)];
  if (name in PASTED) return PASTED[name](values).value;
  if (CHOICES.includes(name)) return text;
  if (type === "time") return hoursSinceMidnight(text);
  const number = inputMode === "numeric" ? parseCount(text) : parseDecimal(text);
  const mayBe0 = MAY_BE_0.includes(name);
  if (name in MOST && !((number > 0 || (mayBe0 && number === 0)) && number <= MOST[name])) {
    throw new SyntaxError(`must be ${mayBe0 ? "at least" : "above"} 0 and at most ${MOST[name].toLocaleString("en")}`);
  }
  return number;
}

/** A Problem like the service's own, so that both are shown the same way. */
export const refusal = (...errors) => new Problem({ status: 422, detail: "The form has errors.", errors });

export function parseAll(names, values) {
  const [parsed, errors] = [{}, []];
  for (const name of names) {
    try {
      parsed[name] = parse(name, values);
    } catch (error) {
      errors.push({ pointer: `/${name}`, detail: error.message });
    }
  }
  if (errors.length) throw refusal(...errors);
  return parsed;
}

/** What `read` returns, or undefined while the form is refused. The fields' errors say why. */
export function unlessRefused(read) {
  try {
    return read();
  } catch (problem) {
    if (problem instanceof Problem) return undefined;
    throw problem;
  }
}

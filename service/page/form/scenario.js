// From the text in the form to a scenario of the API. Its ranges are left to the service.

import { Problem } from "../common/api.js";
import { parseCount, parseDecimal } from "./numbers.js";
import { readList, readTable } from "./pasted.js";

const FIELDS_OF_KIND = {
  fixed: ["lines"],
  uniform: ["min", "max"],
  geometric: ["mean"],
  poisson: ["mean"],
  table: ["table"],
};
const BASICS = [
  "carousels",
  "rotation_seconds",
  "pick_seconds",
  "switch_seconds",
  "pick_cv",
  "method",
  "simulated_orders",
];
const HARDWARE = ["bins", "bin_weights", "start_stop_seconds", "change_carousel"];
const FIELDS_OF_MODEL = {
  paper: BASICS,
  one_carousel: [...BASICS, ...HARDWARE],
  spanning: [...BASICS, ...HARDWARE, "batch_size", "batch_seconds", "carousel_weights"],
};
const OPTIONAL = ["bins", "bin_weights", "carousel_weights", "pick_cv", "simulated_orders"];
const CHOICES = ["method", "change_carousel"];
const COUNTS = ["carousels", "bins", "batch_size", "simulated_orders", "lines", "min", "max", "shift_lines"];
const MOST_OF_DEMAND = { shift_lines: 1e9, shift_hours: 24, picking_percent: 100 };

export const DEMAND = Object.keys(MOST_OF_DEMAND);

export const PASTED = {
  table: ({ table }) => readTable(table),
  bin_weights: ({ bin_weights, bins }) => readList(bin_weights, Number(bins.replace(/\D/g, "")), "carrier"),
  carousel_weights: ({ carousel_weights, carousels }) => readList(carousel_weights, Number(carousels), "carousel"),
};

function parse(name, values) {
  const text = values[name].trim();
  if (name in PASTED) return PASTED[name](values).value;
  if (CHOICES.includes(name)) return text;
  const number = COUNTS.includes(name) ? parseCount(text) : parseDecimal(text);
  const most = MOST_OF_DEMAND[name];
  if (most && !(number > 0 && number <= most)) {
    throw new SyntaxError(`must be above 0 and at most ${most.toLocaleString("en")}`);
  }
  return number;
}

/** Throws a Problem like the service's own, so that both are shown the same way. */
function parseAll(names, values) {
  const [parsed, errors] = [{}, []];
  for (const name of names) {
    try {
      parsed[name] = parse(name, values);
    } catch (error) {
      errors.push({ pointer: `/${name}`, detail: error.message });
    }
  }
  if (errors.length) throw new Problem({ status: 422, detail: "The form has errors.", errors });
  return parsed;
}

export function scenarioFrom(values) {
  const given = FIELDS_OF_MODEL[values.model].filter((name) => values[name].trim() || !OPTIONAL.includes(name));
  const sizeFields = FIELDS_OF_KIND[values.kind];
  const parsed = parseAll([...given, ...sizeFields], values);
  const only = (names) => Object.fromEntries(names.map((name) => [name, parsed[name]]));
  return {
    orders_span_carousels: values.model === "spanning",
    ...only(given),
    order_size: { kind: values.kind, ...only(sizeFields) },
  };
}

export const demandFrom = (values) => parseAll(DEMAND, values);

// From the text in the form to a scenario of the API. Its ranges are left to the service.

import { parseAll } from "./parsing.js";
import { turnSeconds } from "./turn.js";

const FIELDS_OF_KIND = {
  fixed: ["lines"],
  uniform: ["min", "max"],
  geometric: ["mean"],
  poisson: ["mean"],
  table: ["table"],
};
const BASICS = ["carousels", "pick_seconds", "switch_seconds", "pick_cv", "method", "simulated_orders"];
const HARDWARE = ["bins", "bin_weights", "start_stop_seconds", "change_carousel"];
const FIELDS_OF_MODEL = {
  paper: BASICS,
  one_carousel: [...BASICS, ...HARDWARE],
  spanning: [...BASICS, ...HARDWARE, "batch_size", "batch_seconds", "carousel_weights"],
};
const OPTIONAL = ["bins", "bin_weights", "carousel_weights", "pick_cv", "simulated_orders"];

export function scenarioFrom(values) {
  const given = FIELDS_OF_MODEL[values.model].filter((name) => values[name].trim() || !OPTIONAL.includes(name));
  const sizeFields = FIELDS_OF_KIND[values.kind];
  const parsed = parseAll([...given, ...sizeFields], values);
  const only = (names) => Object.fromEntries(names.map((name) => [name, parsed[name]]));
  return {
    orders_span_carousels: values.model === "spanning",
    ...only(given),
    rotation_seconds: turnSeconds(values),
    order_size: { kind: values.kind, ...only(sizeFields) },
  };
}

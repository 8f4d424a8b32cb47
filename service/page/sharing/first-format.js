// Links of format 1. They keep the example, the model and the reading of numbers that they were made with.

import { listed, labelOf } from "../common/wording.js";
import { isTwoFaced, unmistakable } from "../form/numbers.js";
import { PASTED } from "../form/parsing.js";

const DEFAULTS = {
  model: "one_carousel",
  strategy: "",
  kind: "table",
  lines: "3",
  min: "1",
  max: "5",
  mean: "2.4",
  table: "1 2642\n2 652\n3 179\n4 70\n5 21\n6 15\n7 2\n8 1\n10 2",
  carousels: "2",
  rotation_seconds: "60",
  pick_seconds: "6.5",
  switch_seconds: "0",
  reversible: "true",
  pick_cv: "0",
  bins: "",
  bin_weights: "",
  start_stop_seconds: "0",
  change_carousel: "after_order",
  method: "auto",
  simulated_orders: "",
  batch_size: "1",
  batch_seconds: "0",
  carousel_weights: "",
};

const numbersIn = (text, separator) => text.trim().split(separator).filter(Boolean).map(Number);

// In this format a point always marks decimals, and a comma in a table or list always separates.
const ROWS_OF = {
  table: (text) =>
    text
      .split("\n")
      .map((row) => numbersIn(row, /[\s,;:]+/))
      .filter((row) => row.length),
  bin_weights: (text) => numbersIn(text, /[\s,;]+/).map((weight) => [weight]),
};

function readsAs(rows, name, values) {
  try {
    const { value } = PASTED[name](values);
    return value.flatMap((row) => (name === "table" ? [row.lines, row.weight] : row)).join() === rows.join();
  } catch {
    return false;
  }
}

/** The form's values for such a link, and a `notice` on anything that could surprise its reader. */
export function fromFirstFormat(given) {
  const values = { ...DEFAULTS, ...given };
  for (const name of ["switch_seconds", "start_stop_seconds"]) values[name] = values[name].trim() || "0";
  for (const name of ["lines", "min", "max", "bins"]) {
    if (isTwoFaced(values[name].trim())) values[name] = unmistakable(Number(values[name]));
  }
  const rewritten = [];
  for (const [name, rowsOf] of Object.entries(ROWS_OF)) {
    const rows = rowsOf(values[name]);
    const wasValid =
      rows.length && rows.every((row) => row.every(Number.isFinite) && (name !== "table" || row.length === 2));
    if (!wasValid || readsAs(rows, name, values)) continue;
    values[name] = rows.map((row) => row.map(unmistakable).join(" ")).join("\n");
    rewritten.push(`“${labelOf(name)}”`);
  }
  const notices = [
    rewritten.length > 0 &&
      `Check ${listed(rewritten)}. As when this link was made, a point there marks decimals and a comma separates two numbers.`,
    values.strategy &&
      "The first answer is for the strategy chosen in this link. When the link was made, the page led with the best one, which heads the ranking below.",
  ];
  return { values, notice: notices.filter(Boolean).join(" ") };
}

// Where the picker's time goes.

import { strip, swatch } from "../common/charts.js";
import { html } from "../common/dom.js";
import { errorOf, percent, rounded } from "../common/precision.js";

const ACTIVITIES = {
  pick: "Picking",
  switch: "Walking",
  batch_change: "Changing totes",
  wait: "Waiting for a bin",
  travel: "Waiting between stops",
};

export function timeSplit(result) {
  const total = result.mean_sojourn_seconds;
  const parts = [];
  for (const [name, label] of Object.entries(ACTIVITIES)) {
    const seconds = result[`mean_${name}_seconds`];
    const from = parts.at(-1)?.to ?? 0;
    if (seconds > 1e-9 * total) parts.push({ name, label, seconds, from, to: from + seconds / total });
  }
  const row = ({ name, label, seconds }) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, name && swatch(name), label),
      html("td", { class: "number" }, `${rounded(seconds, errorOf(result, "mean_sojourn_seconds"), 3, total)} s`),
      html("td", { class: "number share-of" }, percent(seconds / total)),
    );
  const sum = row({ label: "Per order", seconds: total });
  return [
    html("h3", {}, "Where the picker's time goes"),
    strip("stacked-bar", parts),
    html("table", { class: "split" }, html("tbody", {}, parts.map(row)), html("tfoot", {}, sum)),
  ];
}

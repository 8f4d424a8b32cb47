// How many pods a shift's lines need, and the margin that is left.

import { strip } from "../common/charts.js";
import { byId, html, replace } from "../common/dom.js";
import { percent, whole } from "../common/precision.js";
import { counted } from "../common/wording.js";
import { clearFieldErrors, showFieldErrors } from "../form/field-errors.js";
import { demandFrom } from "../form/scenario.js";

const MOST_PODS_DRAWN = 24;

function podsBar(pods, load) {
  const drawn = pods <= MOST_PODS_DRAWN ? pods : 1;
  const filledOf = (index) => Math.min(load * drawn - index, 1);
  return html(
    "div",
    { class: "pods-bar" },
    Array.from({ length: drawn }, (_, index) => strip("meter", [{ to: filledOf(index) }])),
  );
}

function podsNeeded(result, { shift_lines: lines, shift_hours: hours, picking_percent: share }) {
  const perPod = (result.lines_per_hour * hours * share) / 100;
  const need = lines / perPod;
  const pods = Math.ceil(need);
  const doubt = need * result.accuracy.relative_error;
  const isClose = Math.ceil(need - doubt) !== Math.ceil(need + doubt);
  const margin = `${percent(pods / need - 1)} to spare`;
  const capacity = `${pods === 1 ? "It picks" : "Together they pick"} up to ${whole(pods * perPod)} lines a shift.`;
  const fewer = pods > 1 && ` ${counted(pods - 1, "pod")} would fall ${whole(lines - (pods - 1) * perPod)} short.`;
  return [
    html(
      "p",
      { class: "rate" },
      html("strong", {}, whole(pods)),
      " ",
      html("span", {}, `${pods === 1 ? "pod" : "pods"}, with ${margin}`),
    ),
    podsBar(pods, need / pods),
    html("p", { class: "hint" }, capacity, fewer, isClose && html("strong", {}, " This is too close to call.")),
  ];
}

export function showPodsNeeded(result, values) {
  clearFieldErrors(byId("demand"));
  try {
    replace(byId("pods"), podsNeeded(result, demandFrom(values)));
  } catch (problem) {
    showFieldErrors(problem);
    replace(
      byId("pods"),
      html("p", { class: "rate" }, html("strong", {}, "–"), " ", html("span", {}, "Complete the shift below.")),
    );
  }
}

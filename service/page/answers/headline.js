// What the pod delivers, and how sure that is.

import { byId, html, replace } from "../common/dom.js";
import { errorBound, figure } from "../common/precision.js";
import { strategyTitle } from "../common/wording.js";

function strategyNote(result, best) {
  const used = `With the strategy “${strategyTitle(result.strategy)}”.`;
  return result.tied_with_best ? used : `${used} The best one gives ${figure(best, "orders_per_hour")}.`;
}

function accuracyNote({ method, relative_error: error }, isRough) {
  if (method !== "simulation") return `Calculated to within ${errorBound(error)}.`;
  return isRough
    ? `A first answer, within ${errorBound(error)}. Refining…`
    : `Simulated to within ${errorBound(error)}.`;
}

export function showHeadline(result, best, scenario, isRough) {
  const orders = scenario.orders_span_carousels ? "customer orders an hour" : "orders an hour";
  replace(
    byId("headline"),
    html("p", { class: "rate" }, html("strong", {}, figure(result, "orders_per_hour")), " ", html("span", {}, orders)),
    html("p", { class: "second-rate" }, html("strong", {}, figure(result, "lines_per_hour")), " lines an hour"),
  );
  byId("accuracy").textContent = `${strategyNote(result, best)} ${accuracyNote(result.accuracy, isRough)}`;
}

// Warnings, each said once and in the words of the form.

import { byId, html, replace } from "../common/dom.js";
import { capitalised, inPlainWords, labelOf, listed, strategyTitle } from "../common/wording.js";

const DURATIONS = ["start_stop_seconds", "pick_seconds", "switch_seconds", "batch_seconds"];

/** The page sets `target_error` itself, and states the error beside each answer. */
function textsOf({ warnings, strategy }) {
  return warnings
    .filter((warning) => !warning.includes("target_error"))
    .map((warning) => capitalised(inPlainWords(warning.replaceAll(strategy, "this strategy"))));
}

function assumptionsOf(scenario) {
  const isSingle = scenario.carousels === 1 && scenario.orders_span_carousels;
  const zeros = DURATIONS.filter((name) => scenario[name] === 0 && !(isSingle && name === "switch_seconds"));
  const isOnOneCarousel = !scenario.orders_span_carousels && scenario.carousels > 1;
  return [
    isOnOneCarousel &&
      "This model puts each order on one carousel. If your orders have lines on several, choose the model “Orders span the pod”.",
    zeros.length > 0 &&
      `No time is counted for ${listed(zeros.map((name) => `“${labelOf(name)}”`))}, so a real pod will be slower.`,
  ].filter(Boolean);
}

export const warningList = (texts) =>
  html(
    "ul",
    { class: "notice warnings" },
    texts.map((text) => html("li", {}, text)),
  );

export function showWarnings(results, chosen, scenario) {
  const said = textsOf(chosen);
  replace(
    byId("warnings"),
    [...assumptionsOf(scenario), ...said].map((text) => html("li", {}, text)),
  );
  const others = new Map();
  for (const result of results) {
    for (const text of textsOf(result).filter((each) => !said.includes(each))) {
      others.set(text, [...(others.get(text) ?? []), strategyTitle(result.strategy)]);
    }
  }
  replace(
    byId("ranking-warnings"),
    [...others].map(([text, names]) => html("li", {}, html("strong", {}, `${listed(names)}: `), text)),
  );
}

/** The warnings of a further answer that the `chosen` result did not have already. */
export function furtherWarnings(answer, chosen) {
  return warningList(textsOf(answer).filter((text) => !textsOf(chosen).includes(text)));
}

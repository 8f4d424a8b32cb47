// What one pod delivers, how sure that is, and what it rests on.

import { byId, html, replace } from "../common/dom.js";
import { bigFigure } from "../common/parts.js";
import { errorBound, figure, percent } from "../common/precision.js";
import { textsOf, warningList } from "../common/warnings.js";
import { labelOf, listed, strategyTitle } from "../common/wording.js";

const DURATIONS = ["start_stop_seconds", "pick_seconds", "switch_seconds", "batch_seconds"];

function strategyNote(result, best) {
  const used = `For one picker who always has orders waiting, with the strategy “${strategyTitle(result.strategy)}”.`;
  return result.tied_with_best ? used : `${used} The best one gives ${figure(best, "orders_per_hour")}.`;
}

function accuracyNote({ method, relative_error: error }, isRough) {
  const how = method !== "simulation" ? "Calculated to" : isRough ? "A first answer," : "Simulated to";
  return `${how} within ${errorBound(error)}, for the model. “Tune a pod” checks that against your log.`;
}

function placesNote({ carousel_weights: shares, bin_weights: popularity }, upload) {
  const total = shares?.reduce((sum, share) => sum + share, 0);
  const source = upload?.hasOwnPlaces ? upload.name : "the data sheet";
  const carousels = shares
    ? `As in ${source}, the carousels take ${listed(shares.map((share) => percent(share / total)))} of the lines.`
    : "All carousels are taken to be equally busy.";
  return `${carousels} Bins are taken to be ${popularity ? "as popular as the data sheet says" : "equally popular"}.`;
}

function strainedAssumptions({ scenario, upload }) {
  const isSingle = scenario.carousels === 1 && scenario.orders_span_carousels;
  const zeros = DURATIONS.filter((name) => scenario[name] === 0 && !(isSingle && name === "switch_seconds"));
  const unused = upload?.hasOwnPlaces
    ? scenario.carousel_weights?.flatMap((share, index) => (share ? [] : [`${index + 1}`]))
    : [];
  return [
    !scenario.orders_span_carousels &&
      scenario.carousels > 1 &&
      "This model puts each order on one carousel. If your orders have lines on several, choose the model “Orders span the pod”.",
    zeros.length > 0 &&
      `No time is counted for ${listed(zeros.map((name) => `“${labelOf(name)}”`))}, so a real pod will be slower.`,
    upload?.refusals.length > 0 &&
      !upload.placed &&
      `The ${upload.counted ? "places" : "orders"} in ${upload.name} could not be read, so this rate does not use them.`,
    unused?.length > 0 &&
      `${upload.name} has no lines on carousel ${listed(unused)}. To spread its items over this pod, set “Places” to “At random”.`,
  ].filter(Boolean);
}

export function showHeadline(study) {
  const { chosen, results, scenario, upload, stage, doubts } = study;
  const orders = scenario.orders_span_carousels ? "customer orders an hour" : "orders an hour";
  replace(
    byId("headline"),
    bigFigure(figure(chosen, "orders_per_hour"), orders),
    html("p", { class: "second-rate" }, html("strong", {}, figure(chosen, "lines_per_hour")), " lines an hour"),
  );
  const notes = [
    strategyNote(chosen, results[0]),
    placesNote(scenario, upload),
    accuracyNote(chosen.accuracy, stage === "rough"),
  ];
  replace(
    byId("basis"),
    notes.map((note) => html("p", {}, note)),
  );
  const warnings = textsOf(chosen, ["one_carousel_an_order"]); // said here in the form's words
  replace(byId("warnings"), warningList([...doubts, ...strainedAssumptions(study), ...warnings]));
}

// Which items should trade places, and what that gains.

import { solve } from "../common/api.js";
import { html } from "../common/dom.js";
import { downloadButton } from "../common/download.js";
import { bigFigure, halves, hint } from "../common/parts.js";
import { signedPercent } from "../common/precision.js";
import { textsOf, warningList } from "../common/warnings.js";
import { counted } from "../common/wording.js";
import { gainsChart, popularityChart } from "./slotting-charts.js";
import { podOf } from "./wave.js";

/** Oldest first, and with only what slotting reads, since a history can be long. */
function historyOf(orders) {
  const lineOf = ({ item, carousel, bin, location }) => ({ item, carousel, bin, location });
  return orders
    .toSorted((one, other) => (one.release_seconds ?? 0) - (other.release_seconds ?? 0))
    .map(({ id, lines }) => ({ id, lines: lines.map(lineOf) }));
}

/** Any first part of the list is good advice, so the user chooses how much to carry. */
function listToDownload({ swaps, gains }, labels) {
  const title = (point) => `${counted(point.swaps, "swap")}: ${signedPercent(point.percent_gain)}`;
  const options = gains
    .filter((point) => point.swaps > 0)
    .map((point) => html("option", { value: point.swaps }, title(point)));
  const length = html("select", { "aria-label": "Length of the swap list" }, options);
  length.selectedIndex = options.length - 1;
  const body = () => ({ swaps: swaps.slice(0, Number(length.value)), carousel_labels: labels });
  return html(
    "div",
    { class: "choices on-screen" },
    length,
    downloadButton("Download the swap list", "swap-list", body),
  );
}

function advice(answer, orders, { hasOwnPlaces, name, placed }) {
  const { percent_gain: gain, percent_gain_error: error, swaps } = answer;
  const basis = `Learnt from the ${counted(orders, "order")} of ${name}, and judged on the newest, which the search had not seen.`;
  if (!swaps.length)
    return [
      html("p", { class: "rate" }, html("b", {}, "These orders show no swap that is worth making.")),
      hint(basis),
    ];
  const headline = bigFigure(signedPercent(gain), `± ${error.toFixed(1)} in orders an hour`);
  if (!hasOwnPlaces) {
    return [
      headline,
      html("p", {}, "Good storage gains this over random places. A list of swaps needs the real ones."),
      hint(basis),
    ];
  }
  const summary = [
    headline,
    html("p", {}, `From ${counted(swaps.length, "swap")}, each of two items that trade places.`),
    hint(basis),
  ];
  return [
    halves([summary, listToDownload(answer, placed.carousel_labels)], gainsChart(answer.gains)),
    popularityChart(answer.popularity, placed.carousel_labels),
  ];
}

export function showSlotting(card, { upload, scenario, reversible, strategy }) {
  if (!upload.placed.item_column) {
    return card.say(hint("This needs the item of each line. Choose its column under “All settings” beside the file."));
  }
  const pod = { ...podOf(scenario), reversible, strategy, change_carousel: scenario.change_carousel };
  card.show([upload.id, pod], async (task) => {
    const { orders } = await upload.lines(upload.details, task);
    const answer = await solve({ path: "slot", body: { ...pod, orders: historyOf(orders) } }, task);
    return [advice(answer, orders.length, upload), warningList(textsOf(answer))];
  });
}

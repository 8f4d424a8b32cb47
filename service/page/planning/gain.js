// The orders as listed against the plan.

import { strip } from "../common/charts.js";
import { html } from "../common/dom.js";
import { rounded, whole } from "../common/precision.js";
import { counted, duration } from "../common/wording.js";
import { downloadPickList } from "./pick-list.js";

function comparison(title, schedule, longest) {
  const parts = {
    pick: schedule.pick_seconds,
    switch: schedule.switch_seconds,
    batch_change: schedule.batch_change_seconds,
    wait: schedule.wait_seconds + schedule.travel_seconds,
  };
  let to = 0;
  const spans = Object.entries(parts).map(([name, seconds]) => ({ name, from: to, to: (to += seconds / longest) }));
  return html(
    "li",
    {},
    html("span", {}, title),
    html(
      "span",
      {},
      html("strong", {}, duration(schedule.total_seconds)),
      `, ${rounded(schedule.orders_per_hour, 0, 3)} orders an hour`,
    ),
    strip("stacked-bar", spans),
  );
}

function scope({ wave, ordersInFile, isAtRandom, hasItems }) {
  const planned = wave.orders.length;
  const orders =
    planned < ordersInFile
      ? `the first ${whole(planned)} of ${whole(ordersInFile)} orders`
      : `all ${counted(planned, "order")}`;
  const storage = isAtRandom ? `, with each ${hasItems ? "item" : "line"} stored at random` : "";
  return `For ${orders} in the export${storage}.`;
}

export function planningGain(asListed, plan, picking) {
  const gain = plan.percent_faster;
  const download = () => downloadPickList(plan, picking);
  return html(
    "div",
    { class: "halves gain" },
    html(
      "div",
      {},
      html(
        "p",
        { class: "rate" },
        html("strong", {}, `+${gain.toFixed(gain < 10 ? 1 : 0)}%`),
        " ",
        html("span", {}, "orders an hour"),
      ),
      html("p", { id: "plan-scope" }, scope(picking)),
      html(
        "button",
        { type: "button", class: "primary", "data-key": "download", onclick: download },
        "Download the pick list",
      ),
    ),
    html(
      "div",
      {},
      html(
        "ul",
        { class: "against" },
        comparison("As listed", asListed, asListed.total_seconds),
        comparison("Planned", plan, asListed.total_seconds),
      ),
      html(
        "p",
        { class: "hint" },
        "As listed, batches are filled in the order of the file and the picker goes to the first carousel ready. ",
        "The plan takes all these orders as known from the start, and may pick any of them last.",
      ),
    ),
  );
}

// The orders as listed against the plan: by lead time if they arrive through the day, and else by rate.

import { strip } from "../common/charts.js";
import { html } from "../common/dom.js";
import { bigFigure, figureTable } from "../common/parts.js";
import { figure, rounded, signedPercent, whole } from "../common/precision.js";
import { duration, listed } from "../common/wording.js";

const LEAD_TIMES = {
  mean_lead_seconds: "Mean lead time",
  p95_lead_seconds: "95% within",
  longest_lead_seconds: "Longest lead time",
};

export function leadTimeGain(asListed, plan, wave) {
  const row = (title, name, text) => ({ title, cells: [text(asListed[name]), text(plan[name])] });
  const rows = Object.entries(LEAD_TIMES).map(([name, title]) => row(title, name, duration));
  if (wave.orders.some((order) => order.due_seconds !== undefined)) rows.push(row("Late orders", "late_orders", whole));
  return {
    headline: bigFigure(
      duration(plan.mean_lead_seconds),
      `mean lead time, against ${duration(asListed.mean_lead_seconds)}`,
    ),
    comparison: figureTable(["", "As listed", "Planned"], rows),
    note: "A lead time runs from an order's release to the end of its batch. The plan knows no order before its release.",
  };
}

function timeBar(title, schedule, longest) {
  const parts = {
    pick: schedule.pick_seconds,
    switch: schedule.switch_seconds,
    batch_change: schedule.batch_change_seconds,
    wait: schedule.wait_seconds + schedule.travel_seconds,
  };
  let to = 0;
  const spans = Object.entries(parts).map(([name, seconds]) => ({ name, from: to, to: (to += seconds / longest) }));
  const rate = `, ${rounded(schedule.orders_per_hour, 0, 3)} orders an hour`;
  const total = html("span", {}, html("strong", {}, duration(schedule.total_seconds)), rate);
  return html("li", {}, html("span", {}, title), total, strip("stacked-bar", spans));
}

/** Why the replay's rate is not the one that the other view gives for the same pod. */
function ratesNote({ chosen, scenario, reversible }) {
  const strategy = reversible ? "largest_gap" : "one_way_earliest_finish";
  const differences = [
    "it draws random orders and bins where this replays the file's own",
    (chosen.strategy !== strategy || scenario.change_carousel !== "when_ready") &&
      "it takes your strategy and picker's rule where this takes good standard ones",
    scenario.pick_cv > 0 && "its pick times vary",
  ];
  const rate = figure(chosen, "orders_per_hour");
  return `“Size a site” says ${rate} orders an hour, and has its own gain from planning, because ${listed(differences.filter(Boolean))}.`;
}

export function rateGain(asListed, plan, study) {
  const longest = Math.max(asListed.total_seconds, plan.total_seconds);
  return {
    headline: bigFigure(signedPercent(plan.percent_faster), "orders an hour"),
    comparison: html(
      "ul",
      { class: "against" },
      timeBar("As listed", asListed, longest),
      timeBar("Planned", plan, longest),
    ),
    note: `As listed, batches are filled in the order of the file. The plan may pick any order last. ${ratesNote(study)}`,
  };
}

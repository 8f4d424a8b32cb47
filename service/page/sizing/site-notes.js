// What the count of pods assumes, in words.

import { whole } from "../common/precision.js";
import { counted, duration, listed } from "../common/wording.js";

const ordersOf = (day) => day.orders_by_hour.reduce((total, orders) => total + orders, day.orders_waiting);

function daysInWords(days, { values, upload }) {
  const totals = days.map(ordersOf);
  const [fewest, most] = [whole(Math.min(...totals)), whole(Math.max(...totals))];
  const orders = `${fewest === most ? most : `${fewest} to ${most}`} orders`;
  const allWait = days.every((day) => day.orders_waiting === ordersOf(day));
  const arrivals = allWait ? "all waiting at the start" : `arriving until ${values.cut_off}`;
  if (values.demand !== "days") return `of ${orders}, ${arrivals}${allWait ? "" : " at an even pace"}`;
  return `like the ${counted(days.length, "day")} of ${upload?.name ?? "an export"}, with ${orders} ${arrivals}`;
}

export function daysNote(body, study) {
  const { shift_start: start, cut_off: cutOff } = study.values;
  const isWithinAnHour = start.slice(-2) !== cutOff.slice(-2) && body.days.some((day) => day.orders_by_hour.length);
  const inTime = body.lead_seconds ? `, and within ${duration(body.lead_seconds)} of its release` : "";
  return [
    `Judged on random days ${daysInWords(body.days, study)}.`,
    isWithinAnHour && "Arrivals are counted by the hour, so the last of them may come after the cut-off.",
    `An order is on time if it is done by the end of the shift${inTime}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Why a site's lines an hour are not the first answer times the pods. */
export function ratesNote(body, { values, scenario }) {
  const reasons = [
    body.picking_share < 1 && `only ${values.picking_percent}% of the shift is spent picking`,
    body.stock === "split" && "orders split over the pods",
    body.site_carousels && "each pod has its part of the carousels, evenly used",
    !scenario.orders_span_carousels && "a site's orders always span the carousels",
  ].filter(Boolean);
  return reasons.length ? `A pod's lines an hour differ from the first answer because ${listed(reasons)}.` : "";
}

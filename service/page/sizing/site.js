// From the days and the promise in the form to a request of /size.

import { parseAll, refusal } from "../form/parsing.js";

const ALWAYS = ["growth", "shift_start", "shift_hours", "picking_percent", "on_time_percent"];
const OPTIONAL = ["lead_minutes", "site_carousels"];

/** Orders that are not waiting at the start come evenly until the cut-off. */
function typedDay({ values, chosen }, { shift_start: start, shift_hours: shiftHours }) {
  const volume = values.demand === "lines" ? "shift_lines" : "orders_per_day";
  const given = parseAll([volume, "waiting_percent", "cut_off"], values);
  const ordersPerLine = chosen.orders_per_hour / chosen.lines_per_hour;
  const orders = given.orders_per_day ?? Math.max(1, Math.round(given.shift_lines * ordersPerLine));
  const waiting = (orders * given.waiting_percent) / 100;
  if (waiting === orders) return { orders_waiting: orders, orders_by_hour: [] };
  const hours = Number(((given.cut_off - start + 24) % 24).toFixed(6));
  if (hours === 0 || hours > shiftHours) throw refusal({ pointer: "/cut_off", detail: "must lie within the shift" });
  const inHour = (_, hour) => ((orders - waiting) * Math.min(hours - hour, 1)) / hours;
  return { orders_waiting: waiting, orders_by_hour: Array.from({ length: Math.ceil(hours) }, inHour) };
}

function exportsDays({ days }) {
  try {
    return JSON.parse(days).map(({ orders_waiting = 0, orders_by_hour = [] }) => ({
      orders_waiting,
      orders_by_hour: [...orders_by_hour],
    }));
  } catch {
    throw refusal({ pointer: "/demand", detail: "these are missing, so choose a typed day or upload the export" });
  }
}

export function siteRequest(study) {
  const { values, scenario, strategy, reversible } = study;
  const given = parseAll([...ALWAYS, ...OPTIONAL.filter((name) => values[name].trim())], values);
  const grown = (orders) => orders * given.growth;
  const days = values.demand === "days" ? exportsDays(values) : [typedDay(study, given)];
  const carouselsInAll = values.stock === "split" ? given.site_carousels : undefined;
  // A site's orders always span the pod, and it is simulated until the choice is clear.
  const { orders_span_carousels: _, method: __, simulated_orders: ___, ...pod } = scenario;
  const body = {
    ...pod,
    strategy,
    reversible,
    carousel_weights: carouselsInAll === undefined ? pod.carousel_weights : undefined,
    days: days.map((day) => ({
      orders_waiting: grown(day.orders_waiting),
      orders_by_hour: day.orders_by_hour.map(grown),
    })),
    shift_seconds: 3600 * given.shift_hours,
    lead_seconds: given.lead_minutes && 60 * given.lead_minutes,
    on_time_share: given.on_time_percent / 100,
    picking_share: given.picking_percent / 100,
    stock: values.stock,
    site_carousels: carouselsInAll,
  };
  return { path: "size", body };
}

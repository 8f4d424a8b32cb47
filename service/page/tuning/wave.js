// The export's orders as a wave for the pod of the data sheet.

const MAX_PLANNED_LINES = 50_000;
const POD_FIELDS = [
  "carousels",
  "bins",
  "rotation_seconds",
  "start_stop_seconds",
  "pick_seconds",
  "switch_seconds",
  "batch_size",
  "batch_seconds",
];

export const podOf = (scenario) => Object.fromEntries(POD_FIELDS.map((name) => [name, scenario[name]]));

/** The first of `orders`, as many as a plan can hold. Without `arrivals`, they lose their release and due times. */
export function plannable(orders, arrivals) {
  let lines = 0;
  const fitting = orders.filter((order) => (lines += order.lines.length) <= MAX_PLANNED_LINES);
  return arrivals ? fitting : fitting.map((order) => ({ id: order.id, lines: order.lines }));
}

/** The replay that /plan calls "as listed". */
export function asListedRequest(wave, reversible) {
  const strategy = reversible ? "largest_gap" : "one_way_earliest_finish";
  const compare = (one, other) => Number(one > other) - Number(one < other);
  const byDue = (one, other) => compare(one.due_seconds ?? Infinity, other.due_seconds ?? Infinity);
  return {
    path: "replay",
    body: { ...wave, orders: wave.orders.toSorted(byDue), strategy, change_carousel: "when_ready" },
  };
}

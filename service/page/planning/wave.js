// The export's orders as a wave, and the lines that each stop of its schedule picks.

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

/** The first of `orders`, as many as a plan can hold. */
export function waveOf(scenario, orders) {
  let lines = 0;
  const fitting = orders.filter((order) => (lines += order.lines.length) <= MAX_PLANNED_LINES);
  return { ...Object.fromEntries(POD_FIELDS.map((name) => [name, scenario[name]])), orders: fitting };
}

export const planRequest = (wave, reversible) => ({ path: "plan", body: { ...wave, reversible } });

/** The replay that /plan calls "as listed". */
export function asListedRequest(wave, reversible) {
  const strategy = reversible ? "largest_gap" : "one_way_earliest_finish";
  return { path: "replay", body: { ...wave, strategy, change_carousel: "when_ready" } };
}

/** Returns a function from a stop to its lines, each `{ order, item }`. */
export function linesAtStops(orders, items) {
  const places = new Map(orders.map(({ id }, index) => [id, index]));
  return (stop) =>
    [...new Set(stop.orders)].flatMap((order) => {
      const index = places.get(order);
      const isHere = ({ carousel, bin }) => carousel === stop.carousel && bin === stop.bin;
      return orders[index].lines.flatMap((line, number) =>
        isHere(line) ? [{ order, item: items?.[index][number] }] : [],
      );
    });
}

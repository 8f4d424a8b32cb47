// What planning would gain on one day of the export.

import { solve } from "../common/api.js";
import { byId, html, replace } from "../common/dom.js";
import { downloadButton } from "../common/download.js";
import { halves, hint } from "../common/parts.js";
import { whole } from "../common/precision.js";
import { textsOf, warningList } from "../common/warnings.js";
import { counted } from "../common/wording.js";
import { leadTimeGain, rateGain } from "./gain.js";
import { timelines } from "./timeline.js";
import { asListedRequest, plannable, podOf } from "./wave.js";

const WEEKDAY = new Intl.DateTimeFormat("en", { weekday: "short", timeZone: "UTC" });

/** Offers the export's days, and returns the chosen one. At first that is the busiest. */
function chosenDay(days = []) {
  const select = byId("plan_day");
  const busiest = days.toSorted((one, other) => other.lines - one.lines)[0];
  const day = days.find(({ date }) => date === select.dataset.chosen) ?? busiest;
  const title = ({ date, orders }) => `${WEEKDAY.format(new Date(date))} ${date}, ${counted(orders, "order")}`;
  replace(
    select,
    days.map((each) => html("option", { value: each.date }, title(each))),
  );
  select.value = day?.date;
  select.closest(".field").hidden = !day;
  return day;
}

function scope(planned, day, { placed, hasOwnPlaces, name }) {
  const all = day?.orders ?? placed.order_size.table.reduce((total, { weight }) => total + weight, 0);
  const orders =
    planned < all ? `the first ${whole(planned)} of ${whole(all)} orders` : `all ${counted(planned, "order")}`;
  const storage = hasOwnPlaces ? "" : `, with each ${placed.item_column ? "item" : "line"} stored at random`;
  return `For ${orders} of ${day?.date ?? name}${storage}, on one pod without breaks.`;
}

export function showPlan(card, study) {
  const { upload, scenario, reversible, chosen } = study;
  const day = chosenDay(upload.placed.days);
  const hasTimes = upload.hasReleases && Boolean(day?.orders_by_hour);
  byId("arrivals").closest(".field").hidden = !hasTimes;
  const arrivals = hasTimes && byId("arrivals").value === "true";
  const [pod, query] = [podOf(scenario), { ...upload.details, day: day?.date, max_orders: byId("max_orders").value }];

  card.show([upload.id, pod, reversible, query, arrivals, arrivals || chosen], async (task) => {
    const { orders, carousel_labels: labels } = await upload.lines(query, task);
    const wave = { ...pod, orders: plannable(orders, arrivals) };
    const asListed = await solve(asListedRequest(wave, reversible), task);
    const plan = await solve({ path: "plan", body: { ...wave, reversible } }, task);
    const { headline, comparison, note } = arrivals
      ? leadTimeGain(asListed, plan, wave)
      : rateGain(asListed, plan, study);
    const pickList = () => ({ orders: wave.orders, batches: plan.batches, carousel_labels: labels });
    const about = html("p", { id: "plan-scope" }, scope(wave.orders.length, day, upload));
    return [
      halves([headline, about, downloadButton("Download the pick list", "pick-list", pickList)], comparison),
      hint(note),
      warningList(textsOf(plan)),
      timelines(asListed, plan, wave, labels),
    ];
  });
}

byId("plan_day").addEventListener("input", ({ target }) => (target.dataset.chosen = target.value));
byId("tune").addEventListener("reset", () => delete byId("plan_day").dataset.chosen);

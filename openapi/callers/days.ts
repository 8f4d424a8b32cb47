// Takes an export with times through the routes for days, sites and tuning, and prints the answers.
// Arguments: the service's URL, its API key, an export with the times at which its lines were picked.

import { readFileSync } from "node:fs";
import * as carousel from "./carousel-client/index.js";

const [basePath, apiKey, exportPath] = process.argv.slice(2);
const api = new carousel.PodApi(new carousel.Configuration({ basePath, apiKey }));

const shape = { carousels: 2, bins: 20 };
const query = {
  ...shape,
  body: new Blob([readFileSync(exportPath)]),
  locationPattern: "HC{carousel}-{bin}",
  where: ["Site=North", "Site=East"],
};
const day = await api.orderLines({ ...query, details: true, shiftStart: "09:00" });
const log = await api.orderLines({ ...query, asPicks: true });

const pod = { ...shape, rotationSeconds: 60, pickSeconds: 6.5 };
const wave = { ...pod, orders: day.orders };
const planned = await api.plan({ planRequest: wave });
const site = { ...pod, orderSize: day.orderSize, days: day.shiftDays!, shiftSeconds: 7200 };
const advice = await api.slot({ slotRequest: wave });
const picks = { orders: day.orders, batches: planned.batches };

const answers = {
  day: carousel.OrderLinesResultToJSON(day),
  plan: carousel.PlanResultToJSON(planned),
  pick_list: await api.pickList({ pickListRequest: picks }),
  size: carousel.SizeResultToJSON(
    await api.size({ sizeRequest: { ...site, strategy: "nearest_item" } }),
  ),
  slot: carousel.SlotResultToJSON(advice),
  swap_list: await api.swapList({ swapListRequest: { swaps: advice.swaps } }),
  fit: carousel.FitResultToJSON(await api.fit({ fitRequest: { bins: 20, picks: log.picks! } })),
};
console.log(JSON.stringify(answers));

// Takes an export through the routes for waves and changes, and prints the answers as JSON.
// Arguments: the service's URL, its API key, an order export.

import { readFileSync } from "node:fs";
import * as carousel from "./carousel-client/index.js";

const [basePath, apiKey, exportPath] = process.argv.slice(2);
const api = new carousel.PodApi(new carousel.Configuration({ basePath, apiKey }));

const size = { carousels: 2, bins: 20 };
const placed = await api.orderLines({
  ...size,
  body: new Blob([readFileSync(exportPath)]),
  orderColumn: "Pick list",
  itemColumn: "Größe",
});

const pod = { ...size, rotationSeconds: 60, pickSeconds: 6.5, batchSize: 2, batchSeconds: 12.5 };
const rules = { strategy: "nearest_item", changeCarousel: "when_ready" } as const;
const urgent = { id: "E", priority: 1, lines: [{ carousel: 2, bin: 7, pickSeconds: 0.1 }] };
const wave = { ...pod, orders: [...placed.orders, urgent], currentBins: [3, 11] };
const scenario = { orderSize: placed.orderSize, ordersSpanCarousels: true, targetError: 0.02 };
const changed = await api.whatIf({ whatIfRequest: { ...pod, ...rules, ...scenario } });

const answers = {
  order_lines: carousel.OrderLinesResultToJSON(placed),
  replay: carousel.ReplayResultToJSON(await api.replay({ replayRequest: { ...wave, ...rules } })),
  plan: carousel.PlanResultToJSON(await api.plan({ planRequest: { ...wave, search: "quick" } })),
  what_if: carousel.WhatIfResultToJSON(changed),
  best_change: carousel.ThroughputResultToJSON(
    await api.throughput({ throughputRequest: changed.changes[0].request }),
  ),
  reads_unknown_enum: String(carousel.DirectionFromJSON("sideways")) === "sideways",
};
console.log(JSON.stringify(answers));

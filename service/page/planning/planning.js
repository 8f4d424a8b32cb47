// Keeps the plan in step with the export, its placement and the pod.

import { sendExport, solve } from "../common/api.js";
import { fill } from "../common/cards.js";
import { byId, html, replace } from "../common/dom.js";
import { TaskSlot } from "../common/tasks.js";
import { capitalised, inPlainWords, labelOf } from "../common/wording.js";
import { warningList } from "../answers/warnings.js";
import { planningGain } from "./gain.js";
import {
  awaitedField,
  forgetPlacement,
  onPlacementEdited,
  placementQuery,
  showOpenPlacement,
  showPlacement,
} from "./placement.js";
import { podLinesOffer } from "./pod-lines.js";
import { timelines } from "./timeline.js";
import { asListedRequest, linesAtStops, planRequest, waveOf } from "./wave.js";

const TYPING_PAUSE_MS = 400;
const slot = new TaskSlot();
let upload;
let pod; // null while the form is being worked out, or is refused
let lastRead;
let timer;

/** Most edits leave the lines where they are, and the file is then not sent again. */
async function readLines({ carousels, bins }, task) {
  const query = { carousels, bins, order_column: upload.orderColumn, ...placementQuery() };
  const key = JSON.stringify(query);
  try {
    if (lastRead?.key !== key) lastRead = { key, lines: await sendExport("order-lines", upload.file, query, task) };
  } catch (problem) {
    if (problem.status === 422) showOpenPlacement(problem);
    throw problem;
  }
  showPlacement(lastRead.lines);
  return lastRead.lines;
}

async function planned({ scenario, reversible }, task) {
  if (!scenario.orders_span_carousels || !scenario.bins) {
    byId("placement").hidden = true;
    return html("p", { class: "notice" }, "A plan needs the model “Orders span the pod” and a number of carriers.");
  }
  const lines = await readLines(scenario, task);
  const wave = waveOf(scenario, lines.orders);
  const asListed = await solve(asListedRequest(wave, reversible), task);
  const plan = await solve(planRequest(wave, reversible), task);
  const picking = {
    wave,
    linesAt: linesAtStops(lines.orders, lines.items),
    labels: lines.carousel_labels,
    hasItems: Boolean(lines.item_column),
    ordersInFile: lines.order_size.table.reduce((total, { weight }) => total + weight, 0),
    isAtRandom: lines.placement === "item",
  };
  // The service's note on random places names fields that the form shows one at a time.
  const warnings = [...lines.warnings, ...plan.warnings].filter((warning) => !warning.includes("at random"));
  const awaited = awaitedField();
  return [
    awaited && html("p", { class: "notice on-screen" }, `Fill in “${labelOf(awaited)}” to plan with your own places.`),
    warningList(warnings.map((warning) => capitalised(inPlainWords(warning)))),
    planningGain(asListed, plan, picking),
    timelines(asListed, plan, picking),
    podLinesOffer(lines),
  ];
}

function markStale() {
  slot.cancel();
  clearTimeout(timer);
  if (upload) byId("plan").setAttribute("aria-busy", true);
}

function run() {
  if (!upload || !pod) return;
  const [task, current] = [slot.start(), pod];
  fill(byId("plan"), task, () => task.during("Planning your orders", planned(current, task)));
}

export function suspendPlan() {
  pod = null;
  markStale();
}

export function planFor(latest) {
  pod = latest;
  run();
}

/** Takes `{ file, orderColumn }`, or null. */
export function useExport(latest) {
  [upload, lastRead] = [latest, null];
  slot.cancel();
  forgetPlacement();
  replace(byId("plan"));
  byId("plan").removeAttribute("aria-busy");
  byId("no-export").hidden = Boolean(upload);
}

onPlacementEdited((isTyped) => {
  markStale();
  timer = setTimeout(run, isTyped ? TYPING_PAUSE_MS : 0);
});

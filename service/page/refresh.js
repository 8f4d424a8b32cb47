// Keeps the open view in step with the data sheet and the upload: roughly at once, and then finally.
//
// A view draws from a `study`: the sheet's `values`, their `scenario`, the `upload`, and the pod's
// `results` under each strategy, of which one is `chosen`.

import { isAnswered, listStrategies, solve } from "./common/api.js";
import { byId } from "./common/dom.js";
import { askForKey } from "./common/key.js";
import { TaskSlot } from "./common/tasks.js";
import { showDoubts } from "./form/doubts.js";
import { clearFieldErrors, showFieldErrors } from "./form/field-errors.js";
import { readForm } from "./form/form.js";
import { showPastedNotes } from "./form/pasted-notes.js";
import { scenarioFrom } from "./form/scenario.js";
import { showSizeChart } from "./form/size-chart.js";
import { showTurn } from "./form/turn.js";
import { reportOn } from "./sharing/assumptions.js";
import { keepInAddress } from "./sharing/link.js";
import { showLink, suspendShare } from "./sharing/share.js";
import { requestFor } from "./sizing/requests.js";
import { sizingView } from "./sizing/view.js";
import { tuningView } from "./tuning/view.js";
import { hasFile, readUpload } from "./upload/reading.js";

// A half-typed number is often a wrong one, so a refusal waits longer than an answer.
const PAUSE_MS = { answer: 100, withFile: 400, refusal: 500 };
const VIEWS = { size: sizingView, tune: tuningView };

const slot = new TaskSlot();
let strategies;
let timer;

async function studied(pod, wantedStage, task) {
  // A final answer that is at hand beats a rough one.
  const stage = isAnswered(requestFor("ranking", "final", pod)) ? "final" : wantedStage;
  const { results } = await solve(requestFor("ranking", stage, pod), task);
  // Without a choice that the hardware allows, the answers follow the best strategy.
  const chosen = results.find(({ strategy }) => strategy === pod.values.strategy) ?? results[0];
  return { ...pod, stage, strategies, results, chosen, strategy: chosen.strategy };
}

function show(study) {
  Object.assign(byId("results"), { hidden: false, inert: false });
  byId("no-results").hidden = true;
  byId("results").dataset.stage = study.stage;
  VIEWS[study.values.view].show(study);
  showLink(keepInAddress(study.values));
  reportOn(study);
}

async function answer(task) {
  const upload = await readUpload(task);
  const values = readForm();
  showPastedNotes(values);
  showSizeChart(values.table, Boolean(upload?.counted));
  showTurn(values);
  const doubts = showDoubts(values);
  const pod = { values, upload, doubts, scenario: scenarioFrom(values), reversible: values.reversible === "true" };
  strategies ??= new Map((await listStrategies(task)).map((about) => [about.name, about]));
  const first = await task.during("Working out the rates", studied(pod, "rough", task));
  show(first);
  if (first.stage === "rough") show(await task.during("Refining the rates", studied(pod, "final", task)));
}

function showProblem(problem) {
  const { hidden, dataset } = byId("results");
  // Rough answers still hold, but those for earlier input must not be used.
  byId("results").inert = dataset.stage === "stale";
  if (problem.status === 401) return askForKey();
  const rest = dataset.stage === "stale" ? " The faded answers are for earlier input." : " The rates are rough ones.";
  byId("problem").hidden = false;
  byId("problem-text").textContent = showFieldErrors(problem) + (hidden ? "" : rest);
  byId("retry").hidden = problem.status === 422;
}

async function run(isTyped) {
  const task = slot.start();
  clearFieldErrors(document);
  byId("problem").hidden = true;
  try {
    await answer(task);
  } catch (problem) {
    if (!task.isStale) timer = setTimeout(showProblem, isTyped ? PAUSE_MS.refusal : 0, problem);
  }
}

/** Ends the work of all views, as when it is about a file that is gone. */
export function abandonWork() {
  for (const view of Object.values(VIEWS)) view.cards.forEach((card) => card.abandon());
}

export function refresh(isTyped = false) {
  slot.abandon();
  suspendShare();
  for (const [name, view] of Object.entries(VIEWS)) {
    if (name !== readForm().view) view.cards.forEach((card) => card.abandon());
  }
  byId("results").dataset.stage = "stale";
  clearTimeout(timer);
  timer = setTimeout(run, isTyped ? PAUSE_MS[hasFile() ? "withFile" : "answer"] : 0, isTyped);
}

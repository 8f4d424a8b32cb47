// Keeps the answers in step with the form: rough ones at once, and then the final ones.

import { isAnswered, listStrategies, solve } from "../common/api.js";
import { fill } from "../common/cards.js";
import { byId, replace } from "../common/dom.js";
import { askForKey } from "../common/key.js";
import { TaskSlot } from "../common/tasks.js";
import { clearFieldErrors, showFieldErrors } from "../form/field-errors.js";
import { readForm } from "../form/form.js";
import { scenarioFrom } from "../form/scenario.js";
import { planFor, suspendPlan } from "../planning/planning.js";
import { showAssumptions } from "../sharing/assumptions.js";
import { keepInAddress } from "../sharing/link.js";
import { showLink, showRequests, suspendShare } from "../sharing/share.js";
import { changesChart } from "./changes.js";
import { curvesChart } from "./curves.js";
import { showHeadline } from "./headline.js";
import { showPodsNeeded } from "./pods-needed.js";
import { showRanking } from "./ranking.js";
import { finalRequests, requestFor } from "./requests.js";
import { sojournChart } from "./sojourn-chart.js";
import { timeSplit } from "./time-split.js";
import { furtherWarnings, showWarnings } from "./warnings.js";

// A half-typed number is often a wrong one, so a refusal waits longer than an answer.
const PAUSE_MS = { answer: 100, refusal: 500 };
const CHARTS = {
  changes: (answer, body) => changesChart(answer, body),
  curves: (answer, body, { scenario }) => curvesChart(answer, body, scenario),
  sojourn: (answer, _, { scenario, chosen }) => [sojournChart(answer, scenario), furtherWarnings(answer, chosen)],
};

const slot = new TaskSlot();
let strategies;
let shown; // null while the answers on the screen are not those of the form
let timer;

/** A final answer that is at hand beats a rough one. */
function bestRequest(name, stage, study) {
  const final = requestFor(name, "final", study);
  return stage === "final" || isAnswered(final) ? final : { ...requestFor(name, stage, study), isRough: true };
}

/** Shows what depends on the shift, which needs no request. */
export function showShift() {
  if (!shown) return;
  const values = readForm();
  showPodsNeeded(shown.chosen, values);
  showAssumptions(shown);
  showLink(keepInAddress(values));
}

async function rank(stage, pod, task) {
  const request = bestRequest("ranking", stage, pod);
  const { results } = await solve(request, task);
  // Without a choice that the hardware allows, the answers follow the best strategy.
  const chosen = results.find(({ strategy }) => strategy === pod.preferred) ?? results[0];
  shown = { ...pod, chosen, strategy: chosen.strategy };
  showHeadline(chosen, results[0], pod.scenario, request.isRough);
  replace(byId("time-split"), timeSplit(chosen));
  showWarnings(results, chosen, pod.scenario);
  showRanking(results, strategies, chosen);
  showShift();
  showRequests(finalRequests(shown));
  byId("no-results").hidden = true;
  Object.assign(byId("results"), { hidden: false, inert: false });
  return shown;
}

function drawCharts(stage, study, task) {
  const drawing = Object.entries(CHARTS).map(([name, chart]) => {
    const request = bestRequest(name, stage, study);
    return fill(byId(name), task, async () => chart(await solve(request, task), request.body, study));
  });
  return Promise.all(drawing);
}

async function answer(task) {
  const values = readForm();
  const pod = { scenario: scenarioFrom(values), reversible: values.reversible === "true", preferred: values.strategy };
  strategies ??= new Map((await listStrategies(task)).map((about) => [about.name, about]));
  const rough = await task.during("Working out the rates", rank("rough", pod, task));
  byId("results").dataset.stage = "rough";
  await task.during("Drawing the charts", drawCharts("rough", rough, task));
  task.signal.throwIfAborted();
  planFor(pod);
  await drawCharts("final", await rank("final", pod, task), task);
  task.signal.throwIfAborted();
  byId("results").dataset.stage = "final";
}

function showProblem(problem) {
  byId("results").inert = true;
  if (problem.status === 401) return askForKey();
  const faded = shown ? " The faded answers are rough ones." : " The faded answers are for earlier input.";
  byId("problem").hidden = false;
  byId("problem-text").textContent = showFieldErrors(problem) + (byId("results").hidden ? "" : faded);
  byId("retry").hidden = problem.status === 422;
}

async function run(isTyped) {
  const task = slot.start();
  clearFieldErrors(byId("scenario"));
  byId("problem").hidden = true;
  try {
    await answer(task);
  } catch (problem) {
    if (!task.signal.aborted) timer = setTimeout(showProblem, isTyped ? PAUSE_MS.refusal : 0, problem);
  }
}

export function analyse(isTyped = false) {
  shown = null;
  slot.cancel();
  suspendPlan();
  suspendShare();
  byId("results").dataset.stage = "stale";
  for (const name of Object.keys(CHARTS)) byId(name).setAttribute("aria-busy", true);
  clearTimeout(timer);
  timer = setTimeout(run, isTyped ? PAUSE_MS.answer : 0, isTyped);
}

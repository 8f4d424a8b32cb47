// How many pods keep the promise: as orders come, and on request with planning.

import { solve } from "../common/api.js";
import { Card } from "../common/cards.js";
import { byId, html } from "../common/dom.js";
import { bigFigure, button, figureTable, halves, hint } from "../common/parts.js";
import { rounded, whole } from "../common/precision.js";
import { textsOf, warningList } from "../common/warnings.js";
import { counted, duration } from "../common/wording.js";
import { showFieldErrors } from "../form/field-errors.js";
import { backlogChart } from "./backlog-chart.js";
import { siteRequest } from "./site.js";
import { daysNote, ratesNote } from "./site-notes.js";

const unplanned = new Card("pods", "Counting the pods");
const planned = new Card("planned-pods", "Counting the pods with planning, which can take a minute");
export const POD_CARDS = [unplanned, planned];

let latest; // the study and its request, while the form gives one
let plannedFor; // planning takes long, so it is only done for the very request that the user asked it for

function optionsTable({ pods, options }, body) {
  const onTime = ({ on_time_share: share, on_time_error: error }) =>
    // Rounded down, so that a share below the promise never looks like it.
    [`${(Math.floor(1000 * share + 1e-9) / 10).toFixed(1)}%`, html("small", {}, ` ± ${(100 * error).toFixed(1)}`)];
  const rows = options.map((option) => ({
    title: counted(option.pods, "pod") + (body.site_carousels ? ` of ${option.carousels}` : ""),
    isMarked: option.pods === pods,
    cells: [
      onTime(option),
      duration(option.mean_lead_seconds),
      duration(option.p95_lead_seconds),
      rounded(option.lines_per_hour, 1, 3),
    ],
  }));
  return figureTable(["", "On time", "Mean lead time", "95% within", "Lines an hour"], rows);
}

function verdict({ pods, warning_codes: codes }, { planned: isPlanned }) {
  const how = isPlanned ? " with planning" : "";
  if (!pods) return html("p", { class: "rate" }, html("b", {}, `No number of pods keeps this promise${how}.`));
  const doubt = codes.includes("too_close_to_call") ? ", but it is a close call" : "";
  return bigFigure(whole(pods), `${pods === 1 ? "pod keeps" : "pods keep"} the promise${how}${doubt}`);
}

function work(request, study, notes) {
  return async (task) => {
    const answer = await solve(request, task);
    return [
      halves(
        [verdict(answer, request.body), optionsTable(answer, request.body)],
        backlogChart(answer, study.values.shift_start),
      ),
      hint(notes),
      warningList(textsOf(answer, study.chosen.warning_codes)),
    ];
  };
}

function showPlanned() {
  const { study, request } = latest;
  if (!request.body.bins) return planned.say();
  if (plannedFor !== JSON.stringify(request)) {
    return planned.say(html("p", { class: "on-screen" }, button("Would planning save a pod?", askForPlannedPods)));
  }
  const note =
    "Here a planner chooses one batch at a time, with a short search that aims at lead times. So it gains fewer " +
    "lines an hour than the plan of a whole wave under “What should I change first”.";
  planned.show(request, work({ ...request, body: { ...request.body, planned: true } }, study, note));
}

export function askForPlannedPods() {
  if (!latest) return;
  plannedFor = JSON.stringify(latest.request);
  showPlanned();
  byId("planned-pods").focus();
}

export function showPods(study) {
  const { values, upload } = study;
  // Without their file, an export's days cannot be cut into other shifts.
  for (const name of ["shift_start", "cut_off"]) byId(name).readOnly = values.demand === "days" && !upload;
  try {
    latest = { study, request: siteRequest(study) };
  } catch (problem) {
    latest = null;
    planned.say();
    return unplanned.say(html("p", { class: "error" }, showFieldErrors(problem)));
  }
  const notes = `${daysNote(latest.request.body, study)} ${ratesNote(latest.request.body, study)}`;
  unplanned.show([latest.request, notes], work(latest.request, study, notes));
  showPlanned();
}

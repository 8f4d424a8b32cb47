// Single changes to the pod, ranked by their gain. A click applies one to the form.

import { strip } from "../common/charts.js";
import { byId, html } from "../common/dom.js";
import { figure } from "../common/precision.js";
import { counted, labelOf, strategyTitle } from "../common/wording.js";
import { textsOf } from "../common/warnings.js";
import { onFormChanged, readForm, writeForm } from "../form/form.js";
import { unmistakable } from "../form/numbers.js";
import { askForPlannedPods } from "./pods.js";

const ROWS_SHOWN = 7;
const TITLES = {
  planning: () => "Plan the batches and stops",
  carousels: (count, before) => `${counted(count, "carousel")} instead of ${before}`,
  batch_size: (size, before) => `Batches of ${size} instead of ${before}`,
  strategy: (name) => `Strategy: ${strategyTitle(name).toLowerCase()}`,
  change_carousel: (rule) => `Rule: ${byId("change_carousel").querySelector(`[value="${rule}"]`).text.toLowerCase()}`,
};
let valuesBefore;

function textOf(value) {
  if (Array.isArray(value)) return value.map(textOf).join("; ");
  return typeof value === "number" ? unmistakable(Number(value.toPrecision(12))) : (value ?? "");
}

function titleOf({ field, request, description }, asked) {
  if (field in TITLES) return TITLES[field](request?.[field], asked[field]);
  if (!field.endsWith("_seconds")) return description;
  return `${labelOf(field)}: ${request[field].toLocaleString("en", { maximumSignificantDigits: 3 })}\u00a0s`;
}

function apply({ field, request }, title) {
  const changed = { [field]: textOf(request[field]) };
  if (field === "carousels") changed.carousel_weights = textOf(request.carousel_weights);
  if (field === "rotation_seconds") changed.turn_by = "seconds";
  const values = readForm();
  writeForm(changed);
  valuesBefore = Object.fromEntries(Object.keys(changed).map((name) => [name, values[name]]));
  byId("applied").hidden = false;
  byId("applied-text").textContent = `Applied. ${title}.`;
  byId("undo").focus({ preventScroll: true });
}

function gainText({ percent_gain: gain, percent_gain_error: error }) {
  if (Math.abs(gain) <= Math.max(error, 0.05)) return "≈ 0%";
  return `${gain > 0 ? "+" : "−"}${Math.abs(gain).toFixed(error > 0.5 && Math.abs(gain) >= 1 ? 0 : 1)}%`;
}

/** What a click on the change does, if anything. */
function actionOf(change, title, upload) {
  if (change.field === "planning") return { verb: "Count the pods with this: ", onclick: askForPlannedPods };
  // The file says where items lie, and it would contradict another number of carousels.
  if (change.field === "carousels" && upload?.hasOwnPlaces) return null;
  return { verb: "Apply ", onclick: () => apply(change, title) };
}

function row(change, { title, action, marks, span, rate }) {
  const cells = [
    html("span", {}, action && html("span", { class: "unseen" }, action.verb), title, html("sup", {}, marks.join(","))),
    strip("meter", [span]),
    html("strong", { class: "number" }, gainText(change)),
    html("span", { class: "number hint" }, rate, html("span", { class: "unseen" }, " orders an hour")),
  ];
  const about = { class: "change", "data-key": title, "data-field": change.field, title: change.description };
  const button = action && html("button", { ...about, type: "button", onclick: action.onclick }, cells);
  return html("li", {}, button ?? html("div", about, cells));
}

/** The rows of `changes`, with their warnings as footnotes. `place` gives a gain's position on the bars. */
function list(changes, { baseline, asked, upload, place }) {
  const warningsOf = (change) => textsOf(change, baseline.warning_codes);
  const notes = [...new Set(changes.flatMap(warningsOf))];
  const rows = changes.map((change) => {
    const [gain, title] = [change.percent_gain, titleOf(change, asked)];
    return row(change, {
      title,
      action: actionOf(change, title, upload),
      marks: warningsOf(change).map((text) => notes.indexOf(text) + 1),
      span: { name: gain < 0 ? "loss" : "gain", from: place(Math.min(gain, 0)), to: place(Math.max(gain, 0)) },
      rate: figure({ ...baseline, ...change }, "orders_per_hour"),
    });
  });
  const footnotes = notes.map((text) => html("li", {}, text));
  return [html("ol", { class: "changes" }, rows), html("ol", { class: "footnotes hint" }, footnotes)];
}

/** `asked` is the request that the changes start from. */
export function changesChart({ baseline, changes: tried, planning }, asked, upload) {
  // The paper's model has no field for the picker's rule, so that change could not be applied.
  const changes = tried.filter(({ field }) => field in asked);
  if (planning) changes.push({ field: "planning", ...planning });
  changes.sort((one, other) => other.percent_gain - one.percent_gain);
  const part = (some) => {
    const gains = some.map((change) => change.percent_gain);
    const [least, most] = [Math.min(0, ...gains), Math.max(1, ...gains)];
    return list(some, { baseline, asked, upload, place: (gain) => (gain - least) / (most - least) });
  };
  const rest = changes.slice(ROWS_SHOWN);
  const invitation = html("span", { class: "on-screen" }, "Click a change to apply it. ");
  return [
    html("p", { class: "hint" }, invitation, "Durations are tried 10% shorter."),
    part(changes.slice(0, ROWS_SHOWN)),
    rest.length > 0 && html("details", {}, html("summary", {}, counted(rest.length, "more change")), part(rest)),
  ];
}

onFormChanged(() => (byId("applied").hidden = true));
byId("undo").addEventListener("click", () => {
  writeForm(valuesBefore);
  byId("changes").querySelector("button")?.focus({ preventScroll: true });
});

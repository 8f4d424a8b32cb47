// Single changes to the pod, ranked by their gain. A click applies one to the form.

import { strip } from "../common/charts.js";
import { byId, html } from "../common/dom.js";
import { figure } from "../common/precision.js";
import { counted, labelOf, strategyTitle } from "../common/wording.js";
import { onFormChanged, readForm, writeForm } from "../form/form.js";
import { unmistakable } from "../form/numbers.js";

const TITLES = {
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
  if (field in TITLES) return TITLES[field](request[field], asked[field]);
  if (!field.endsWith("_seconds")) return description;
  return `${labelOf(field)}: ${request[field].toLocaleString("en", { maximumSignificantDigits: 3 })} s`;
}

function apply({ field, request }, title) {
  // Another number of carousels needs other shares.
  const names = field === "carousels" ? [field, "carousel_weights"] : [field];
  const values = readForm();
  writeForm(Object.fromEntries(names.map((name) => [name, textOf(request[name])])));
  valuesBefore = Object.fromEntries(names.map((name) => [name, values[name]]));
  byId("applied").hidden = false;
  byId("applied-text").textContent = `Applied. ${title}.`;
  byId("undo").focus({ preventScroll: true });
}

function gainText({ percent_gain: gain, percent_gain_error: error }) {
  if (Math.abs(gain) <= Math.max(error, 0.05)) return "≈ 0%";
  return `${gain > 0 ? "+" : "−"}${Math.abs(gain).toFixed(error > 0.5 && Math.abs(gain) >= 1 ? 0 : 1)}%`;
}

/** `asked` is the request that the changes start from. */
export function changesChart({ baseline, changes: tried }, asked) {
  // The paper's model has no field for the picker's rule, so that change could not be applied.
  const changes = tried.filter(({ field }) => field in asked);
  const gains = changes.map((change) => change.percent_gain);
  const [least, most] = [Math.min(0, ...gains), Math.max(1, ...gains)];
  const place = (gain) => (gain - least) / (most - least);
  const rows = changes.map((change) => {
    const [gain, title] = [change.percent_gain, titleOf(change, asked)];
    const span = { name: gain < 0 ? "loss" : "gain", from: place(Math.min(gain, 0)), to: place(Math.max(gain, 0)) };
    const rate = figure({ ...baseline, ...change }, "orders_per_hour");
    return html(
      "li",
      {},
      html(
        "button",
        {
          type: "button",
          "data-key": title,
          "data-field": change.field,
          title: change.description,
          onclick: () => apply(change, title),
        },
        html("span", {}, html("span", { class: "unseen" }, "Apply "), title),
        strip("meter", [span]),
        html("strong", { class: "number" }, gainText(change)),
        html("span", { class: "number hint" }, rate, html("span", { class: "unseen" }, " orders an hour")),
      ),
    );
  });
  const note = "Durations are tried 10% shorter. The last figure is the new rate.";
  const invitation = html("span", { class: "on-screen" }, "Click a change to apply it. ");
  return [html("ol", { class: "changes" }, rows), html("p", { class: "hint" }, invitation, note)];
}

onFormChanged(() => (byId("applied").hidden = true));
byId("undo").addEventListener("click", () => {
  writeForm(valuesBefore);
  byId("changes").querySelector("button")?.focus({ preventScroll: true });
});

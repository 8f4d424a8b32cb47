// Every setting behind the open view as a list, which stands in for the controls on paper.

import { byId, html, replace } from "../common/dom.js";
import { labelOf, strategyTitle } from "../common/wording.js";

const LONGEST_LIST = 400; // characters, so that the report keeps to two pages
const CONTROLS = ".field :is(input, select, textarea)";

function valueOf(control) {
  const text = control.selectedOptions?.[0]?.text ?? control.value;
  if (!text) return control.placeholder;
  if (control.id === "speed") return `${text} ${byId("turn_by").value}. ${byId("turn-time").textContent}`;
  return [text, control.closest(".field").dataset.unit].filter(Boolean).join(" ");
}

function entry(name, value) {
  const text = value.length > LONGEST_LIST ? `${value.slice(0, LONGEST_LIST)}…` : value;
  return html("div", { class: text.length > 24 ? "long" : "" }, html("dt", {}, name), html("dd", {}, text));
}

function entryOf(control) {
  if (control.id !== "table") return entry(labelOf(control.id), valueOf(control));
  const sizes = control.value
    .trim()
    .split(/\s*\n\s*/)
    .map((row) => row.replace(/\s+/, ": "));
  return entry(
    "Orders by their lines",
    `${byId("size-chart").querySelector("figcaption")?.textContent}. ${sizes.join("; ")}`,
  );
}

function showAssumptions({ values, strategy }) {
  const inUse = (control) => !control.closest("[hidden]") && (control.value || control.form !== byId("reading"));
  const controls = [
    ...document.querySelectorAll(`:is(#scenario, .view) ${CONTROLS}`),
    ...document.querySelectorAll(`#upload ${CONTROLS}`),
  ];
  byId("report-title").textContent =
    `${byId("views").querySelector(`[value=${values.view}]`).textContent}: assumptions`;
  replace(byId("assumed"), entry("Strategy", strategyTitle(strategy)), controls.filter(inUse).map(entryOf));
}

let latest;

export function reportOn(study) {
  latest = study;
}

window.addEventListener("beforeprint", () => latest && showAssumptions(latest));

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
  return html(
    "div",
    { class: name.length + text.length > 37 ? "long" : "" },
    html("dt", {}, name),
    html("dd", {}, text),
  );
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

/** The settings within `part` that shape an answer. An empty guess is none, and other entries say what these choices do. */
function settingsIn(part) {
  const isSaidElsewhere = ({ id, value }) => id === "turn_by" || (id === "kind" && value === "table");
  const inUse = (control) => !control.closest("[hidden]") && (control.value || control.form !== byId("reading"));
  return [...part.querySelectorAll(CONTROLS)]
    .filter((control) => inUse(control) && !isSaidElsewhere(control))
    .map(entryOf);
}

function showAssumptions({ values, strategy }) {
  const groups = {
    "Data sheet": [...settingsIn(byId("scenario")), entry("Strategy", strategyTitle(strategy))],
    [values.view === "size" ? "Days and promise" : "Log and plan"]: settingsIn(byId(values.view)),
    "How the file was read": settingsIn(byId("upload")),
  };
  const title = `${byId("views").querySelector(`[value=${values.view}]`).textContent}: assumptions`;
  const lists = Object.entries(groups).map(
    ([name, entries]) => entries.length > 0 && [html("h3", {}, name), html("dl", {}, entries)],
  );
  replace(byId("assumptions"), html("h2", {}, title), lists);
}

let latest;

export function reportOn(study) {
  latest = study;
}

window.addEventListener("beforeprint", () => latest && showAssumptions(latest));

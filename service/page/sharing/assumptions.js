// The form's values as a list, which stands in for the form on paper.

import { byId, html, replace } from "../common/dom.js";
import { labelOf, strategyTitle } from "../common/wording.js";
import { controls, EXAMPLE } from "../form/form.js";

const MOST_WEIGHTS_LISTED = 12;

function valueOf(control, scenario) {
  const weights = scenario[control.name];
  if (control.name === "table") return `${byId("size-chart").querySelector("figcaption")?.textContent ?? ""}`;
  if (Array.isArray(weights)) return weights.length > MOST_WEIGHTS_LISTED ? "As given" : weights.join(" : ");
  const text = control.selectedOptions?.[0].text ?? (control.value || control.placeholder);
  return [text, control.closest(".field").dataset.unit].filter(Boolean).join(" ");
}

function isWorthListing(control) {
  const isUntouched = byId("more").contains(control) && control.value === EXAMPLE[control.name];
  const isSaidByTable = control.name === "kind" && control.value === "table";
  return control.closest(".field") && !control.closest("#scenario [hidden]") && !isUntouched && !isSaidByTable;
}

export function showAssumptions({ scenario, strategy }) {
  const entry = (name, value, kind = "") => html("div", { class: kind }, html("dt", {}, name), html("dd", {}, value));
  const listed = controls.filter(isWorthListing);
  const table = listed.find(({ name }) => name === "table");
  const source = !byId("file-result").hidden && `. ${byId("file-summary").textContent}`;
  replace(
    byId("assumed"),
    listed
      .filter((control) => control !== table)
      .map((control) => entry(labelOf(control.name), valueOf(control, scenario))),
    entry("Strategy", strategyTitle(strategy)),
    table && entry("Orders", [valueOf(table, scenario), source], "long"),
  );
}

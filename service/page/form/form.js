// The scenario form's values, as the text that was typed.

import { byId } from "../common/dom.js";

const form = byId("scenario");
export const controls = [...form.elements].filter((control) => control.name);

export function readForm() {
  return Object.fromEntries(controls.map(({ name, value }) => [name, value]));
}

export const EXAMPLE = readForm();

export function accepts(name, value) {
  const control = controls.find((each) => each.name === name);
  if (!control || typeof value !== "string") return false;
  return !control.options || [...control.options].some((option) => option.value === value);
}

function showWhatApplies() {
  const { kind, model } = readForm();
  for (const part of form.querySelectorAll("[data-kinds], [data-models]")) {
    const { kinds = kind, models = model } = part.dataset;
    part.hidden = !kinds.split(" ").includes(kind) || !models.split(" ").includes(model);
    if (part.matches("option")) part.disabled = part.hidden;
  }
}

/** The listener gets the names of the fields that changed, and whether the user is typing. */
export function onFormChanged(listener) {
  form.addEventListener("changed", ({ detail }) => listener(detail.names, detail.isTyped));
}

function announce(names, isTyped) {
  showWhatApplies();
  form.dispatchEvent(new CustomEvent("changed", { detail: { names, isTyped } }));
}

export function writeForm(values) {
  for (const [name, value] of Object.entries(values)) {
    const control = byId(name);
    control.value = value;
    // A setting that shapes the answer must not stay folded away.
    if (value !== EXAMPLE[name] && byId("more").contains(control)) byId("more").open = true;
  }
  announce(Object.keys(values), false);
}

form.addEventListener("submit", (event) => event.preventDefault());
// Some controls stand among the answers, outside the form's element.
document.addEventListener("input", ({ target }) => {
  if (!controls.includes(target)) return;
  if (target.name === "model")
    byId("change_carousel").value = target.value === "spanning" ? "when_ready" : "after_order";
  announce([target.name], !target.options);
});

// The data sheet's values, as the text that was typed. A link holds just these.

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
  const values = readForm();
  for (const part of document.querySelectorAll("[data-if]")) {
    const [name, ...allowed] = part.dataset.if.split(/:? /);
    part.hidden = !allowed.includes(values[name]);
  }
  byId("demand").querySelector("[value=days]").hidden = !values.days;
  for (const option of document.querySelectorAll("option")) option.disabled = option.hidden;
}

/** The listener gets the names of the fields that changed, and whether the user is typing. */
export function onFormChanged(listener) {
  form.addEventListener("changed", ({ detail }) => listener(detail.names, detail.isTyped));
}

function announce(names, isTyped) {
  showWhatApplies();
  form.dispatchEvent(new CustomEvent("changed", { detail: { names, isTyped } }));
}

/** Writes values that the refresh under way will read, so nobody needs to be told. */
export function fillForm(values) {
  for (const [name, value] of Object.entries(values)) byId(name).value = value;
  showWhatApplies();
}

export function writeForm(values) {
  fillForm(values);
  // A setting that shapes the answer must not stay folded away.
  const isFolded = (name) => values[name] !== EXAMPLE[name] && byId("more").contains(byId(name));
  byId("more").open ||= Object.keys(values).some(isFolded);
  announce(Object.keys(values), false);
}

document.addEventListener("submit", (event) => event.preventDefault());
// Some controls stand among the answers, outside the form's element.
document.addEventListener("input", ({ target }) => {
  if (!controls.includes(target)) return;
  if (target.name === "model") {
    byId("change_carousel").value = target.value === "spanning" ? "when_ready" : "after_order";
    if (target.value === "paper") byId("turn_by").value = "seconds"; // it has no bins, and so no pitch
  }
  announce([target.name], !target.options);
});

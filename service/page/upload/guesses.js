// The reader's guesses about a file, each in the control that overrules it.

import { byId, html, replace } from "../common/dom.js";

const ROW_FIELDS = [
  "order_column",
  "quantity_column",
  "time_column",
  "due_column",
  "day_first",
  "where",
  "keep_all_rows",
];
// For each way to place the lines: the fields that it `needs`, and those that it also `takes`.
const PLACEMENTS = {
  columns: { needs: ["bin_column", "carousel_column"], takes: ["carousel_labels", "first_bin"] },
  location: {
    needs: ["location_column", "location_pattern"],
    takes: ["carousel_column", "carousel_labels", "first_bin"],
  },
  item: { needs: ["item_column"], takes: [] },
};
const OWN_PLACE_FIELDS = [...PLACEMENTS.location.needs, ...PLACEMENTS.location.takes, "bin_column"];
export const PLACE_FIELDS = ["placement", "item_column", ...OWN_PLACE_FIELDS];
export const NO_COLUMN = "0";
const MAY_HAVE_NO_COLUMN = ["quantity_column", "time_column", "due_column", "batch_column"];
const SEPARATORS = { carousel_labels: ",", where: ";" };

const controls = [...byId("reading").elements];
let chosen = {}; // the user's own settings. All others are left to the reader.
let columns = []; // of the file
let calledFor = []; // controls that a warning or a refusal points to

const isColumn = ({ name }) => name.endsWith("_column");
const showsAll = () => byId("all-settings").getAttribute("aria-expanded") === "true";

/** A control is shown if it holds something or is needed, and the others on request. */
function showWhatApplies() {
  const { needs = [], takes = [] } = PLACEMENTS[byId("placement").value] ?? {};
  for (const field of byId("reading").children) {
    const { name, value } = field.querySelector("[name]");
    const applies = !OWN_PLACE_FIELDS.includes(name) || takes.includes(name);
    const matters = value || name in chosen || showsAll();
    field.hidden = !(needs.includes(name) || calledFor.includes(name) || (applies && matters));
  }
  byId("preview").hidden = !showsAll();
}

export function resetGuesses(settings) {
  [chosen, calledFor] = [{ ...settings }, []];
  for (const { name } of controls) byId(name).value = chosen[name] ?? "";
  offerColumns([]);
  showWhatApplies();
}

/** A guess may name a column of another sheet, so the select's value is always among its options. */
function showColumn(select, value) {
  const option = (name, title = name) => html("option", { value: name }, title);
  const names = [...new Set([...columns, value])].filter((name) => name && name !== NO_COLUMN);
  const none = MAY_HAVE_NO_COLUMN.includes(select.name) && option(NO_COLUMN, "None");
  replace(
    select,
    option("", "–"),
    none,
    names.map((name) => option(name)),
  );
  select.value = value;
}

export function offerColumns(names) {
  columns = names;
  for (const select of controls.filter(isColumn)) showColumn(select, chosen[select.name] ?? select.value);
}

/** Shows what an answer of the reader took for each of `names` that the user has not set. */
export function showGuesses(answer, names = ROW_FIELDS) {
  for (const name of names) {
    const isBeingTyped = byId(name) === document.activeElement && !byId(name).options;
    // Places cannot be random without an item column, whatever was chosen.
    const isTheUsers = chosen[name] && name !== "placement";
    if (isTheUsers || isBeingTyped) continue;
    if (isColumn({ name })) showColumn(byId(name), answer[name] ?? "");
    else byId(name).value = [answer[name] ?? []].flat().join(", ");
  }
  showWhatApplies();
}

export function callForControls(names) {
  calledFor = names;
  showWhatApplies();
}

function queryOf(names, texts) {
  const valueOf = (name, text) => (name in SEPARATORS ? text.split(SEPARATORS[name]).map((each) => each.trim()) : text);
  return Object.fromEntries(names.filter((name) => texts[name]).map((name) => [name, valueOf(name, texts[name])]));
}

/** The user's settings as parameters: for finding the `rows`, for placing their `lines`, and for reading a `log`. */
export function chosenQueries() {
  const { needs = [], takes = [] } = PLACEMENTS[chosen.placement] ?? {};
  return {
    rows: queryOf(ROW_FIELDS, chosen),
    lines: queryOf([...needs, ...takes, "item_column", "day"], chosen),
    log: chosen.pick_column && queryOf(["time_column", "batch_column"], { ...chosen, time_column: chosen.pick_column }),
  };
}

/** The reader tells the way to place from the fields that it gets, so an edit of one fixes those that the way needs. */
function fixPlacement(edited) {
  const placement = byId("placement");
  if (edited === "location_pattern") placement.value = "location";
  if (edited === "bin_column") placement.value = "columns";
  if (!placement.value) return;
  if (edited === "placement") for (const name of OWN_PLACE_FIELDS) delete chosen[name];
  for (const name of ["placement", ...PLACEMENTS[placement.value].needs]) chosen[name] = byId(name).value.trim();
}

/** The listener is told whether the user is typing. */
export function onGuessOverruled(listener) {
  document.addEventListener("input", ({ target }) => {
    if (!controls.includes(target)) return;
    chosen[target.name] = target.value.trim();
    if (PLACE_FIELDS.includes(target.name)) fixPlacement(target.name);
    showWhatApplies();
    listener(!target.options);
  });
}

byId("all-settings").addEventListener("click", ({ target }) => {
  target.setAttribute("aria-expanded", !showsAll());
  showWhatApplies();
});

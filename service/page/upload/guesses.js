// The reader's guesses about a file, each in the control that overrules it.

import { byId, html, replace } from "../common/dom.js";

const PLACE_FIELDS = {
  columns: ["carousel_column", "bin_column", "carousel_labels", "first_bin"],
  location: ["location_column", "location_pattern", "carousel_labels", "first_bin"],
  item: [],
};
const ROW_FIELDS = [
  "order_column",
  "quantity_column",
  "time_column",
  "due_column",
  "day_first",
  "where",
  "keep_all_rows",
];
const SEPARATORS = { carousel_labels: ",", where: ";" };
// The control that answers a warning, or that brings rows back, by the code of either.
const CONTROL_FOR_CODE = {
  day_first_unclear: "day_first",
  several_sites: "where",
  numbers_restart: "where",
  quantity: "keep_all_rows",
  status: "keep_all_rows",
  type: "keep_all_rows",
};

const controls = [...byId("reading").elements];
let chosen = {}; // the user's own settings. All others are left to the reader.
let needed = []; // controls that have no value, but that a warning or a refusal calls for

const showsAll = () => byId("all-settings").getAttribute("aria-expanded") === "true";

function showWhatApplies() {
  for (const field of byId("reading").children) {
    const { name, value } = field.querySelector("[name]");
    const { placeBy } = field.dataset;
    const matters = value || name in chosen || needed.includes(name) || showsAll();
    field.hidden = placeBy ? !placeBy.split(" ").includes(byId("placement").value) : !matters;
  }
  byId("preview").hidden = !showsAll();
}

export function resetGuesses(settings) {
  [chosen, needed] = [{ ...settings }, []];
  byId("reading").reset();
  byId("placement").value = "";
  offerColumns([]);
  showWhatApplies();
}

export function offerColumns(columns) {
  for (const select of controls.filter(({ name }) => name.endsWith("_column"))) {
    const value = chosen[select.name] ?? select.value;
    const options = columns.map((column) => html("option", { value: column }, column));
    replace(select, html("option", { value: "" }, "–"), options);
    select.value = columns.includes(value) ? value : "";
  }
}

/** Shows what an answer of /order-lines or /order-sizes took for each of `names` that it knows and the user has not set. */
export function showGuesses(
  answer,
  names = [...ROW_FIELDS, "item_column", "placement", ...Object.values(PLACE_FIELDS).flat()],
) {
  for (const name of names.filter((each) => !chosen[each] && byId(each) !== document.activeElement)) {
    const isKnown = "placement" in answer || ROW_FIELDS.includes(name);
    if (isKnown) byId(name).value = [answer[name] ?? []].flat().join(", ");
  }
  showWhatApplies();
}

/** Brings out the controls that warnings with these `codes` call for, and those with these `names`. */
export function callForControls(codes, names) {
  needed = [...codes.map((code) => CONTROL_FOR_CODE[code]), ...names];
  if (names.some((name) => PLACE_FIELDS.columns.includes(name))) byId("placement").value ||= "columns";
  if (names.some((name) => PLACE_FIELDS.location.includes(name))) byId("placement").value ||= "location";
  showWhatApplies();
}

function queryOf(names, texts) {
  const valueOf = (name, text) => (name in SEPARATORS ? text.split(SEPARATORS[name]).map((each) => each.trim()) : text);
  return Object.fromEntries(names.filter((name) => texts[name]).map((name) => [name, valueOf(name, texts[name])]));
}

/** The user's settings as parameters: for finding the `rows`, for their `places`, and for reading a `log`. */
export function chosenQueries() {
  const placement = chosen.placement ?? byId("placement").value;
  return {
    rows: queryOf(ROW_FIELDS, chosen),
    places: queryOf([...(PLACE_FIELDS[placement] ?? []), "item_column"], chosen),
    log: chosen.pick_column && queryOf(["time_column", "batch_column"], { ...chosen, time_column: chosen.pick_column }),
  };
}

/** The listener is told whether the user is typing. */
export function onGuessOverruled(listener) {
  document.addEventListener("input", ({ target }) => {
    if (!controls.includes(target)) return;
    chosen[target.name] = target.value.trim();
    // A choice of places must name its columns, or the reader would guess the places anew.
    if (target.name === "placement" || target.name === "item_column" || target.closest("[data-place-by]")) {
      const column = { columns: "bin_column", location: "location_column", item: "item_column" }[
        byId("placement").value
      ];
      if (column) Object.assign(chosen, { placement: byId("placement").value, [column]: byId(column).value });
    }
    showWhatApplies();
    listener(!target.options);
  });
}

byId("all-settings").addEventListener("click", ({ target }) => {
  target.setAttribute("aria-expanded", !showsAll());
  showWhatApplies();
});

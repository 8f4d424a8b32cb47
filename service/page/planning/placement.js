// Where the export's lines are stored: the question, and a preview of the answer.

import { byId, html, replace } from "../common/dom.js";

const FIELDS_OF_PLACEMENT = {
  columns: ["carousel_column", "bin_column"],
  location: ["location_column", "location_pattern"],
  item: ["item_column"],
};
const COLUMN_FIELDS = ["carousel_column", "bin_column", "location_column", "item_column"];
const PREVIEWED = { order: "Order", item: "Item", location: "Location", carousel: "Carousel", bin: "Carrier" };

const form = byId("placement-form");
const valueOf = (name) => byId(name).value.trim() || undefined;
let isChosen = false; // until then, the service finds a placement
let sample = [];

function showWhatApplies() {
  for (const field of form.querySelectorAll("[data-place-by]"))
    field.hidden = field.dataset.placeBy !== valueOf("place_by");
}

export function forgetPlacement() {
  isChosen = false;
  sample = [];
  for (const name of COLUMN_FIELDS) replace(byId(name));
  form.reset();
  byId("placement").hidden = true;
}

/** The name of the field that the chosen placement cannot do without, while it is empty. */
export function awaitedField() {
  const name = { columns: "bin_column", location: "location_pattern" }[valueOf("place_by")];
  return name && !valueOf(name) ? name : null;
}

/** The parameters of /order-lines. While a field is awaited, the items are placed at random. */
export function placementQuery() {
  const names = isChosen ? FIELDS_OF_PLACEMENT[awaitedField() ? "item" : valueOf("place_by")] : [];
  const query = Object.fromEntries(names.map((name) => [name, valueOf(name)]));
  query.location_pattern &&= query.location_pattern.replace(/\{carrier\b/gi, "{bin");
  return { ...query, max_orders: valueOf("max_orders") };
}

function showPreview(labels) {
  const isPlace = (name) => name === "carousel" || name === "bin";
  const names = Object.keys(PREVIEWED).filter((name) => isPlace(name) || sample.some((line) => line[name]));
  const placeOf = (line, name) => (name === "carousel" ? labels[line.carousel - 1] : null) ?? line[name] ?? "–";
  const textOf = (line, name) => (isPlace(name) ? (labels ? placeOf(line, name) : "?") : (line[name] ?? ""));
  const rows = sample.map((line) =>
    html(
      "tr",
      {},
      names.map((name) => html("td", {}, `${textOf(line, name)}`)),
    ),
  );
  const head = html(
    "tr",
    {},
    names.map((name) => html("th", { scope: "col" }, PREVIEWED[name])),
  );
  const table = html(
    "table",
    { class: "preview" },
    html("caption", {}, "The first lines"),
    html("thead", {}, head),
    html("tbody", {}, rows),
  );
  replace(byId("preview"), sample.length > 0 && table);
}

function showForm(columns, used) {
  for (const name of COLUMN_FIELDS) {
    const select = byId(name);
    if (select.length === 0 && columns) {
      replace(
        select,
        html("option", { value: "" }, "Choose…"),
        columns.map((column) => html("option", { value: column }, column)),
      );
    }
    select.value ||= used[name] ?? "";
  }
  showWhatApplies();
  byId("placement").hidden = false;
}

/** Shows an answer of /order-lines. */
export function showPlacement(lines) {
  if (!isChosen)
    byId("place_by").value = lines.placement === "item" && lines.location_column ? "location" : lines.placement;
  sample = lines.sample;
  showForm(lines.columns, lines);
  showPreview(awaitedField() ? null : lines.carousel_labels);
}

/** After a refusal the question stays open. */
export function showOpenPlacement({ columns }) {
  showForm(columns, {});
  showPreview(null);
}

export function onPlacementEdited(listener) {
  form.addEventListener("input", ({ target }) => {
    isChosen ||= target.name !== "max_orders";
    showWhatApplies();
    listener(!target.options);
  });
}

form.addEventListener("submit", (event) => event.preventDefault());

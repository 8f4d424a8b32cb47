// What was read from the file, what was left out, and why it was refused.

import { byId, html, replace } from "../common/dom.js";
import { textsOf, warningList } from "../common/warnings.js";
import { counted as count, listed } from "../common/wording.js";
import { inWords } from "../form/field-errors.js";
import { callForControls, offerColumns, PLACE_FIELDS, showGuesses } from "./guesses.js";

const REASONS = {
  no_order_number: "without an order number",
  repeated_header: "repeating the header",
  total_or_note: "with a total or a note",
  no_item: "without an item",
  ruled_line: "with only a ruled line",
  order_too_large: "of orders that are too large",
  where: "not matching “Only rows where”",
  quantity: "whose quantity is no pick",
  status: "whose status is no pick",
  type: "whose type is no pick",
  other_day: "of other days",
  no_time: "without a time",
  other_zone: "in other zones",
  no_place: "without a place",
  unreadable_place: "whose place cannot be read",
  date_for_place: "with a date for a place",
};
// The control that answers a warning, or that brings rows back, by the code of either.
const CONTROL_FOR_CODE = {
  day_first_unclear: "day_first",
  several_sites: "where",
  numbers_restart: "day",
  quantity: "keep_all_rows",
  status: "keep_all_rows",
  type: "keep_all_rows",
};
const PREVIEWED = { order: "Order", item: "Item", location: "Location", carousel: "Carousel", bin: "Bin" };

function preview(sample = []) {
  const names = Object.keys(PREVIEWED).filter((name) => sample.some((line) => line[name]));
  const head = names.map((name) => html("th", { scope: "col" }, PREVIEWED[name]));
  const rows = sample.map((line) =>
    html(
      "tr",
      {},
      names.map((name) => html("td", {}, `${line[name] ?? "–"}`)),
    ),
  );
  const parts = [
    html("caption", {}, "The first lines"),
    html("thead", {}, html("tr", {}, head)),
    html("tbody", {}, rows),
  ];
  return rows.length > 0 && html("table", { class: "preview" }, parts);
}

/** The rows that an answer of the reader left out, and its other warnings. Those with `known` codes are skipped. */
export function notesOn(answer, known = []) {
  const leftOut = answer.left_out
    .filter(({ code }) => !known.includes(code))
    .map(
      ({ code, rows, example }) =>
        `Left out: ${count(rows, "row")} ${REASONS[code] ?? `(${code})`}, such as ${example}.`,
    );
  return [...leftOut, ...textsOf(answer, [...known, ...answer.left_out.map(({ code }) => code)])];
}

export const codesOf = (answer) =>
  answer ? [...answer.warning_codes, ...answer.left_out.map(({ code }) => code)] : [];

function summary({ counted, hasOwnPlaces, hasReleases, shiftDays, log }) {
  if (!counted)
    return `No orders were read, so ${log ? "it serves only as a log of picks" : "the answers do not use it"}.`;
  const { table } = counted.order_size;
  const orders = table.reduce((total, { weight }) => total + weight, 0);
  const lines = table.reduce((total, row) => total + row.lines * row.weight, 0);
  const days = hasReleases ? ` on ${count(counted.days.length, "day")}` : "";
  const leftOut = counted.left_out.length ? "" : ", no row left out";
  const used = listed(["sizes", hasOwnPlaces && "places", shiftDays && "days"].filter(Boolean));
  return `${count(orders, "order")} with ${count(lines, "line")}${days}${leftOut}. Its ${used} are in use.`;
}

export function showUnread(name) {
  byId("file-result").hidden = false;
  replace(byId("file-summary"), html("strong", {}, name));
  replace(byId("file-notes"));
  replace(byId("preview"));
}

/** Asks for the one thing that is missing where the file has location codes that the reader cannot take apart. */
function patternWanted({ placed }) {
  const code = placed?.placement === "item" && placed.sample.find((line) => line.location)?.location;
  return (
    code &&
    `Items are placed at random. To use codes such as ${code}, write one as the “Location pattern”, with {carousel} and {bin} for its numbers.`
  );
}

export function showReading(upload) {
  const { name, placed, counted, refusals, hasPod, log } = upload;
  replace(byId("file-summary"), html("strong", {}, `${name}: `), summary(upload));
  const columns = counted?.columns ?? refusals.find((problem) => problem.columns)?.columns;
  if (columns) offerColumns(columns);
  if (counted) showGuesses(counted);
  if (placed) showGuesses(placed, PLACE_FIELDS);

  // A log needs no order numbers.
  const faults = refusals.filter(({ errors }) => !(log && errors[0]?.pointer === "/order_column"));
  const refused = refusals.flatMap(({ errors }) => errors.map(({ pointer }) => pointer.split("/")[1]));
  for (const control of byId("reading").elements) {
    if (refused.includes(control.name)) control.setAttribute("aria-invalid", true);
  }
  const question = patternWanted(upload);
  const areUnplaced = columns && hasPod && !placed;
  callForControls([
    ...refused,
    ...codesOf(counted).map((code) => CONTROL_FOR_CODE[code]),
    areUnplaced && "placement",
    question && "location_pattern",
  ]);

  const errors = [...new Set(faults.map(inWords))].map((text) =>
    html("p", { class: "notice bad", role: "alert" }, text),
  );
  const notes = counted ? notesOn(counted, question ? ["random_places"] : []) : [];
  replace(byId("file-notes"), errors, warningList([question, ...notes].filter(Boolean)));
  replace(byId("preview"), preview(counted?.sample));
}

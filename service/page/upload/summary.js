// What was read from the file, what was left out, and why it was refused.

import { byId, html, replace } from "../common/dom.js";
import { textsOf, warningList } from "../common/warnings.js";
import { counted as count, listed } from "../common/wording.js";
import { inWords } from "../form/field-errors.js";
import { callForControls, offerColumns, showGuesses } from "./guesses.js";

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

function summary({ counted, hasOwnPlaces, hasReleases, shiftDays }) {
  if (!counted) return "No orders were read, so the answers do not use it.";
  const { table } = counted.order_size;
  const orders = table.reduce((total, { weight }) => total + weight, 0);
  const lines = table.reduce((total, row) => total + row.lines * row.weight, 0);
  const days = hasReleases ? ` on ${count(counted.days.length, "day")}` : "";
  const leftOut = counted.left_out.length ? "" : ", and no row left out";
  const used = listed(["order sizes", hasOwnPlaces && "places", shiftDays && "days"].filter(Boolean));
  return `${count(orders, "order")} with ${count(lines, "line")}${days}${leftOut}. The answers use its ${used}.`;
}

export function showUnread(name) {
  byId("file-result").hidden = false;
  replace(byId("file-summary"), html("strong", {}, name));
  replace(byId("file-notes"));
  replace(byId("preview"));
}

export function showReading(upload) {
  const { name, counted, refusals } = upload;
  replace(byId("file-summary"), html("strong", {}, `${name}: `), summary(upload));
  const columns = counted?.columns ?? refusals.find((problem) => problem.columns)?.columns;
  if (columns) offerColumns(columns);
  if (counted) showGuesses(counted);
  const refused = refusals.flatMap(({ errors }) => errors.map(({ pointer }) => pointer.split("/")[1]));
  callForControls(codesOf(counted), refused);
  for (const control of byId("reading").elements)
    if (refused.includes(control.name)) control.setAttribute("aria-invalid", true);
  const errors = [...new Set(refusals.map(inWords))].map((text) =>
    html("p", { class: "notice bad", role: "alert" }, text),
  );
  replace(byId("file-notes"), errors, counted && warningList(notesOn(counted)));
  replace(byId("preview"), preview(counted?.sample));
}

// Small parts that many answers share.

import { html } from "./dom.js";

export const hint = (...text) => html("p", { class: "hint" }, text);

/** The one figure that answers a question, and the words that complete it. */
export const bigFigure = (figure, words) =>
  html("p", { class: "rate" }, html("strong", {}, figure), " ", html("span", {}, words));

export const button = (label, onclick, kind = "") =>
  html("button", { type: "button", class: kind, "data-key": label, onclick }, label);

/** Two columns that stack on a narrow screen. */
export const halves = (left, right) => html("div", { class: "halves" }, html("div", {}, left), html("div", {}, right));

/** A table of figures. A row is `{ title, cells, isMarked }`, and the first of `heads` stands over the titles. */
export function figureTable(heads, rows) {
  const head = heads.map((text) => html(text ? "th" : "td", text ? { scope: "col" } : {}, text));
  const body = rows.map(({ title, cells, isMarked }) =>
    html(
      "tr",
      { class: isMarked ? "marked" : "" },
      html("th", { scope: "row" }, title),
      cells.map((cell) => html("td", {}, cell)),
    ),
  );
  return html("table", { class: "figures" }, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body));
}

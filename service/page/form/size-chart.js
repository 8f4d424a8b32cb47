// A small histogram of the table of order sizes.

import { byId, html, svg } from "../common/dom.js";
import { percent } from "../common/precision.js";
import { counted } from "../common/wording.js";
import { EXAMPLE } from "./form.js";
import { readTable } from "./pasted.js";

const COLUMNS = 8;
const [WIDTH, HEIGHT, TOP, BOTTOM] = [288, 62, 14, 46];

const sum = (rows, term) => rows.reduce((total, row) => total + term(row), 0);

function usableRows(text) {
  try {
    const rows = readTable(text).value.filter(({ weight }) => weight !== 0);
    return rows.every(({ lines, weight }) => Number.isInteger(lines) && lines >= 1 && weight > 0) ? rows : [];
  } catch {
    return []; // the field's own error says why
  }
}

/** Columns of equal span that reach past twice the mean; the last takes all larger orders. */
function columnsOf(rows, total, mean) {
  const span = Math.ceil((2 * mean) / COLUMNS);
  const columnOf = ({ lines }) => Math.min(Math.floor((lines - 1) / span), COLUMNS - 1);
  return Array.from({ length: COLUMNS }, (_, index) => {
    const [first, last] = [index * span + 1, (index + 1) * span];
    const range = span === 1 || last > 99 ? `${first}` : `${first}–${last}`;
    const share = sum(rows, (row) => (columnOf(row) === index ? row.weight : 0)) / total;
    return { label: index === COLUMNS - 1 ? `${first}+` : range, share };
  });
}

function histogram(columns) {
  const tallest = Math.max(...columns.map(({ share }) => share));
  const step = WIDTH / COLUMNS;
  const marks = columns.flatMap(({ label, share }, index) => {
    const height = share && Math.max(1, ((BOTTOM - TOP) * share) / tallest);
    const x = (index + 0.5) * step;
    return [
      svg("rect", { x: x - step / 2 + 3, y: BOTTOM - height, width: step - 6, height, rx: 1.5 }),
      svg("text", { x, y: BOTTOM - height - 4 }, share && percent(share)),
      svg("text", { x, y: HEIGHT - 3, class: "size" }, label),
    ];
  });
  const inWords = columns.map(({ label, share }) => `${label}: ${percent(share)}`).join(", ");
  const label = `Share of orders by lines. ${inWords}`;
  return svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label }, marks);
}

export function showSizeChart(text, isFromFile) {
  const isExample = text === EXAMPLE.table && !isFromFile;
  const rows = usableRows(text);
  const total = sum(rows, ({ weight }) => weight);
  const mean = sum(rows, ({ lines, weight }) => lines * weight) / total;
  if (!Number.isFinite(mean)) return byId("size-chart").replaceChildren();
  const areCounts = rows.every(({ weight }) => Number.isInteger(weight));
  const orders = areCounts ? counted(total, "order") : "Orders";
  const caption = `${isExample ? "Example: " : ""}${orders} of ${mean.toFixed(2)} lines on average`;
  byId("size-chart").replaceChildren(histogram(columnsOf(rows, total, mean)), html("figcaption", {}, caption));
}

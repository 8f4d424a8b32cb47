// A plan as a CSV file that a spreadsheet opens as it is meant, with a row for each line.

import { html } from "../common/dom.js";

const UTF8_MARK = "\uFEFF"; // without it, Excel garbles accents
const FORMULA = /^\s*[=+\-@]/;
const HARMLESS_NUMBER = /^[1-9]\d{0,10}$/;
const NUMBER_OR_DATE =
  /^(?=.*\d)([\d\s.,:/%()$€£-]|e\+?(?=[-\d])|jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)+$/i;

/** An apostrophe keeps a spreadsheet from running =1+1, and an unseen tab from turning 007 into 7. */
function asText(text) {
  if (FORMULA.test(text)) return `'${text}`;
  return NUMBER_OR_DATE.test(text) && !HARMLESS_NUMBER.test(text) ? `\t${text}` : text;
}

const quoted = (text) => (/[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function pickList(plan, { wave, linesAt, labels, hasItems }) {
  // Where decimals take a comma, Excel expects semicolons between the cells.
  const decimal = (0.5).toLocaleString(navigator.language).includes(",") ? "," : ".";
  const rows = [["batch", "sequence", "time_seconds", "carousel", "bin", "direction", "order", "item"]];
  plan.batches.forEach(({ stops }, batch) => {
    for (const stop of stops) {
      linesAt(stop).forEach(({ order, item }, number) => {
        const time = (stop.pick_at_seconds + number * wave.pick_seconds).toFixed(1).replace(".", decimal);
        const carousel = asText(`${labels[stop.carousel - 1] ?? stop.carousel}`);
        const direction = number ? "none" : stop.direction;
        rows.push([
          `${batch + 1}`,
          `${rows.length}`,
          time,
          carousel,
          `${stop.bin}`,
          direction,
          asText(order),
          asText(item ?? ""),
        ]);
      });
    }
  });
  const lineOf = (cells) => (hasItems ? cells : cells.slice(0, -1)).map(quoted).join(decimal === "," ? ";" : ",");
  return `${UTF8_MARK}${rows.map(lineOf).join("\r\n")}\r\n`;
}

export function downloadPickList(plan, picking) {
  const address = URL.createObjectURL(new Blob([pickList(plan, picking)], { type: "text/csv" }));
  html("a", { href: address, download: "pick-list.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

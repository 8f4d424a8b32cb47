// Tables and lists pasted from a spreadsheet. What is clear is read, and the rest becomes a question.
//
// A reader returns the `value`, `notes` on what it took the text to mean, and the `choices` that it
// passed over. A choice has a `label`, and a `text` that says the same unmistakably.

import { counted } from "../common/wording.js";
import { isNumber, isTwoFaced, readingsOf, unmistakable } from "./numbers.js";

const NUMBERS_IN_A_LABEL = 3;
const COLUMN_MARK = /[\t;:|]/;
// A space or a comma can also stand inside a number, so these come last. A comma within quotes always does.
const SEPARATORS = [COLUMN_MARK, /,\s+|,(?=")/, / +/, /,(?![^"]*"$)/];
const TOTAL = /^"?(grand total|total|sum|gesamt|totaal)/i;
const NAMES_LINES = /line|size|item|position|zeile|regel|ligne/i;

export class Ambiguity extends SyntaxError {
  constructor(choices) {
    super("can be read in more than one way. Which numbers do you mean?");
    this.choices = choices;
  }
}

const cellsOf = (row, separator) =>
  row
    .split(separator)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"))
    .filter(Boolean);

const distinct = (readings) => [...new Map(readings.map((values) => [values.join(), values])).values()];

/** The rows that hold numbers, the header above them, and notes on the rows left out. */
function bodyOf(text) {
  const rows = text
    .split("\n")
    .map((row) => row.trim())
    .filter(Boolean);
  const isHeader = rows.length > 1 && /\p{L}/u.test(rows[0]) && !/^"?[-+.,]?\d/.test(rows[0]);
  const header = isHeader && !cellsOf(rows[0], /[\t;]/).some(isNumber) ? rows.shift() : "";
  const total = rows.length > 1 && TOTAL.test(rows.at(-1)) && rows.pop();
  const notes = [header && "The first row is taken as a header.", total && "The total is left out."];
  return { rows, header, notes: notes.filter(Boolean) };
}

/** Only the proportions matter, so a percent sign on every cell says nothing. */
const withoutPercent = (cells) =>
  cells.every((cell) => cell.endsWith("%")) ? cells.map((cell) => cell.slice(0, -1).trim()) : cells;

function choicesOf(readings, write) {
  const differs = readings[0].findIndex((value, index) => readings.some((other) => other[index] !== value));
  const start = Math.max(differs, 0);
  return readings.map((values) => {
    const end = start + NUMBERS_IN_A_LABEL;
    const shown = [start > 0 && "…", values.slice(start, end).join(" · "), end < values.length && "…"];
    return { label: shown.filter(Boolean).join(" "), text: write(values.map(unmistakable)) };
  });
}

/** Takes one of the `readings` of `cells`, or asks. */
function settle(cells, readings, write) {
  if (readings.length === 1) return { values: readings[0], notes: [], choices: [] };
  const choices = choicesOf(readings, write);
  // Beside a count such as 652, 2.642 is a count too. If all are like 2.642, the proportions agree.
  const areCounts = cells.some((cell) => /^\d{3,}$/.test(cell)) || cells.every(isTwoFaced);
  const whole = readings.filter((values) => values.every(Number.isInteger));
  if (!areCounts || whole.length !== 1) throw new Ambiguity(choices);
  const example = cells.find(isTwoFaced);
  return {
    values: whole[0],
    notes: [`${example} is read as ${example.replace(/\D/, "")}.`],
    choices: choices.filter((_, index) => readings[index] !== whole[0]),
  };
}

function pairsOf(rows) {
  const tidy = rows.map((row) => row.replace(/ +%/g, "%"));
  const common = SEPARATORS.find((separator) => tidy.every((row) => separator.test(row)));
  const separatorOf = (row) =>
    COLUMN_MARK.test(row) ? COLUMN_MARK : (common ?? SEPARATORS.find((each) => each.test(row)));
  const split = tidy.map((row) => cellsOf(row, separatorOf(row)));
  // In a table of two columns, a third cell is the rest of a number, as in 1 2 642 or 1,2,642.
  const hasTwoColumns = split.some((cells) => cells.length === 2);
  return split.map(([first, ...rest], index) => {
    const isCut = hasTwoColumns && !COLUMN_MARK.test(rows[index]);
    if (rest.length === 1 || (isCut && isNumber(rest.join(" ")))) return [first, rest.join(" ")];
    throw new SyntaxError(`row ${index + 1} must be two numbers, such as 1 250`);
  });
}

function columnOf(cells) {
  const bad = cells.findIndex((cell) => !isNumber(cell));
  if (bad >= 0) throw new SyntaxError(`row ${bad + 1} must be two numbers, such as 1 250`);
  const readings = distinct(readingsOf(cells));
  if (!readings.length) throw new SyntaxError("mixes decimal points and decimal commas");
  return readings;
}

/** Rows of lines per order and the number or share of such orders. */
export function readTable(text) {
  const { rows, header, notes } = bodyOf(text);
  if (!rows.length) throw new SyntaxError("needs at least one row, such as 1 250");
  const [left, right = ""] = cellsOf(header, /[\t;,|]/.test(header) ? /[\t;,|]/ : /^(\S+) +(?=\S+$)/);
  const isSwapped = NAMES_LINES.test(right) && !NAMES_LINES.test(left);
  if (isSwapped) notes.push(`The lines are taken from the second column, “${right}”.`);
  const pairs = pairsOf(rows).map((pair) => (isSwapped ? pair.reverse() : pair));
  const sizeReadings = columnOf(pairs.map(([size]) => size));
  const sizes = sizeReadings.find((values) => values.every(Number.isInteger)) ?? sizeReadings[0];
  const cells = withoutPercent(pairs.map(([, weight]) => weight));
  const write = (weights) => weights.map((weight, row) => `${sizes[row]} ${weight}`).join("\n");
  const settled = settle(cells, columnOf(cells), write);
  const value = settled.values.map((weight, row) => ({ lines: sizes[row], weight }));
  return { value, notes: [...notes, ...settled.notes], choices: settled.choices };
}

/** The cells in a row or a column, and also the second column alone if the first counts from 1. */
function listsOf(rows, separator) {
  const split = rows.map((row) => cellsOf(row, separator));
  const isNumbered =
    split.length > 1 && split.every((cells, row) => cells.length === 2 && Number(cells[0]) === row + 1);
  return [split.flat(), ...(isNumbered ? [split.map(([, cell]) => cell)] : [])].map(withoutPercent);
}

/** One number for each of `count` things called `noun`. Without a count, any length will do. */
export function readList(text, count, noun) {
  const { rows, notes } = bodyOf(text);
  const fits = (list) => !count || list.length === count;
  const write = (weights) => weights.join("; ");
  const lists = [/[\t;]|,\s|,$/, /[\t; ]|,\s|,$/].flatMap((separator) => listsOf(rows, separator));
  const commaLists = listsOf(rows, /[\t; ,]/);
  const readings = distinct(lists.flatMap(readingsOf));
  const fitting = readings.filter(fits);
  const [byCommas] = commaLists.filter(fits).flatMap(readingsOf);

  // A comma between digits separates two numbers only where it can mean nothing else.
  if (byCommas && !fitting.some((values) => values.join() === byCommas.join())) {
    if (!readings.length) return { value: byCommas, notes, choices: [] };
    throw new Ambiguity(choicesOf([...(fitting.length ? fitting : readings), byCommas], write));
  }
  if (!fitting.length) {
    const bad = withoutPercent(commaLists[0]).findIndex((cell) => !isNumber(cell));
    if (bad >= 0) throw new SyntaxError(`entry ${bad + 1} must be a number`);
    if (lists.some(fits)) throw new SyntaxError("mixes decimal points and decimal commas");
    const found = readings.length ? `, but has ${readings.at(-1).length}` : "";
    throw new SyntaxError(`needs ${counted(count, "number")}, one for each ${noun}${found}`);
  }
  const settled = settle(lists.findLast(fits), fitting, write);
  return { value: settled.values, notes: [...notes, ...settled.notes], choices: settled.choices };
}

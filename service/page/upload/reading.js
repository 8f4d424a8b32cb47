// Reads the uploaded file, and puts all that it says into the data sheet: sizes, places and days.

import { sendExport } from "../common/api.js";
import { byId } from "../common/dom.js";
import { EXAMPLE, fillForm, readForm } from "../form/form.js";
import { parseAll, unlessRefused } from "../form/parsing.js";
import { chosenQueries, NO_COLUMN, resetGuesses } from "./guesses.js";
import { showReading, showUnread } from "./summary.js";

const NOTHING_SAID = { carousel_weights: "", days: "" };
const REFUSALS = [413, 415, 422];

let file = null;
let fileNumber = 0; // tells one file from the next, even under the same name
let said = {}; // the fields of the data sheet that the file has filled

export const hasFile = () => file !== null;

export const isSaidByFile = (name) => Boolean(said[name]);

function fillSheet(values) {
  const { days: daysBefore, demand } = readForm();
  fillForm(values);
  // An export's days come into use when they appear, and the typed day returns when they go.
  if (values.days && !daysBefore) fillForm({ demand: "days" });
  if (values.days === "" && demand === "days") fillForm({ demand: EXAMPLE.demand });
}

/** Replaces all that the file said before. Fields that it never filled stay the user's. */
function say(values) {
  const taken = Object.entries(values).filter(([, text]) => text);
  fillSheet({
    ...Object.fromEntries(Object.keys(said).map((name) => [name, EXAMPLE[name]])),
    ...Object.fromEntries(taken),
  });
  said = Object.fromEntries(taken);
}

/** Drops the file, and leaves its values in the data sheet. */
export function forgetUpload() {
  [file, said] = [null, {}];
  byId("file-result").hidden = true;
  byId("file-error").textContent = "";
}

/** Takes a new file, or null for none. Nothing of the last one stays, even if it came through a link. */
export function useFile(latest, settings) {
  say({});
  fillSheet(NOTHING_SAID);
  forgetUpload();
  [file, fileNumber] = [latest, fileNumber + 1];
  resetGuesses(settings);
  if (file) showUnread(file.name);
}

const shares = (weights) => weights.map((share) => Number((100 * share).toFixed(2))).join("; ");

function factsOf({ counted, hasOwnPlaces, shiftDays }) {
  if (!counted) return {};
  return {
    kind: "table",
    table: counted.order_size.table.map(({ lines, weight }) => `${lines} ${weight}`).join("\n"),
    carousel_weights: hasOwnPlaces && shares(counted.carousel_weights),
    days: shiftDays && JSON.stringify(shiftDays),
  };
}

/**
 * Returns null without a file, and else the upload:
 * - `placed`: the answer of /order-lines, if the pod has bins and the lines could be placed in it;
 * - `counted`: the same, or else that of /order-sizes, if the orders could be found;
 * - `refusals`: why either is missing;
 * - `lines(parameters, task)`: asks /order-lines for more, with the same settings, which `id` stands for;
 * - `details`: the parameters that bring items and, if the days could be read, times.
 */
async function read(task) {
  const [source, values, { rows, lines: placing, log }, refusals] = [file, readForm(), chosenQueries(), []];
  const pod = values.model === "spanning" && unlessRefused(() => parseAll(["carousels", "bins"], values));
  const sizes = (more) => sendExport("order-sizes", source, { ...rows, ...more }, task);
  const lines = (more, asker) => sendExport("order-lines", source, { ...pod, ...rows, ...placing, ...more }, asker);
  const someLines = (more) => lines({ max_orders: 1, ...more }, task);
  const noteRefusal = (problem) => {
    if (!REFUSALS.includes(problem.status)) throw problem;
    refusals.push(problem);
  };

  const placed = pod ? await someLines().catch(noteRefusal) : undefined;
  const counted = placed ?? (await sizes().catch(noteRefusal));
  // The times of a log say when lines were picked, and nothing about when orders came.
  const hasReleases = Boolean(counted?.days) && counted.time_column !== log?.time_column;
  const shift = { shift_start: values.shift_start, cut_off: values.cut_off };
  const inShifts = hasReleases ? await (placed ? someLines : sizes)(shift).catch(noteRefusal) : undefined;
  return {
    id: [fileNumber, pod, rows, placing],
    name: source.name,
    hasPod: Boolean(pod),
    hasOwnPlaces: Boolean(placed) && placed.placement !== "item",
    shiftDays: inShifts?.shift_days,
    details: { details: true, ...(!counted?.days && { time_column: NO_COLUMN, due_column: NO_COLUMN }) },
    ...{ placed, counted, refusals, hasReleases, lines, log },
  };
}

export async function readUpload(task) {
  if (!file) return null;
  const upload = await task.during(`Reading ${file.name}`, read(task));
  task.signal.throwIfAborted();
  say(factsOf(upload));
  showReading(upload);
  return upload;
}

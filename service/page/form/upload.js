// From a dropped or chosen export to the table of order sizes.

import { sendExport } from "../common/api.js";
import { byId, html } from "../common/dom.js";
import { askForKey, onKeyGiven } from "../common/key.js";
import { TaskSlot } from "../common/tasks.js";
import { sentence } from "../common/wording.js";
import { onFormChanged, writeForm } from "./form.js";

// Columns count from 1, so asking for this one gets the list of them all.
const NO_SUCH_COLUMN = "0";
const slot = new TaskSlot();
let file;
let awaitsKey = false;
let onExportChanged;

function dropPendingFile() {
  slot.cancel();
  awaitsKey = false;
  byId("file-error").textContent = "";
  byId("column-choice").hidden = true;
}

export function forgetUpload() {
  dropPendingFile();
  byId("file-result").hidden = true;
  onExportChanged(null);
}

function askForColumn(columns, reason) {
  byId("column-reason").textContent = reason;
  const options = columns.map((column) => html("option", { value: column }, column));
  byId("column").replaceChildren(...options);
  byId("column-choice").hidden = false;
  byId("column").focus();
}

export const tableText = ({ table }) => table.map(({ lines, weight }) => `${lines} ${weight}`).join("\n");

function showCount({ order_size: size, order_column: column, warnings }, chosenColumn) {
  const hadFocus = byId("column-choice").contains(document.activeElement);
  dropPendingFile();
  byId("file-result").hidden = false;
  byId("other-column").hidden = false;
  byId("file-summary").textContent = `Counted from ${file.name}, by “${column}”.`;
  const inWords = (warning) => warning.replaceAll("set order_column", "use another column");
  byId("file-warnings").replaceChildren(...warnings.map((warning) => html("li", {}, inWords(warning))));
  if (hadFocus) byId("other-column").focus();
  onExportChanged({ file, orderColumn: chosenColumn });
  writeForm({ kind: "table", table: tableText(size) });
}

function showRefusal(problem, column) {
  const reason = sentence(problem.errors?.[0]?.detail ?? problem.message);
  if (problem.columns) {
    const [cause] = reason.split(" Set order_column");
    askForColumn(problem.columns, column === NO_SUCH_COLUMN ? "" : `${file.name}: ${cause}`);
  } else if (problem.status === 401) {
    awaitsKey = true;
    askForKey();
  } else {
    byId("file-error").textContent = `${file.name} was not counted. ${reason}`;
    byId("file-error").scrollIntoView({ block: "nearest" });
  }
}

async function count(column) {
  const task = slot.start();
  byId("file-error").textContent = "";
  try {
    const counting = sendExport("order-sizes", file, { order_column: column }, task);
    showCount(await task.during(`Counting the orders in ${file.name}`, counting), column);
  } catch (problem) {
    if (!task.signal.aborted) showRefusal(problem, column);
  }
}

function take(files) {
  if (!files.length) return;
  // The last file's name and warnings stay for as long as its table is in use.
  dropPendingFile();
  if (files.length > 1) {
    byId("file-error").textContent = "Drop one file at a time.";
    return;
  }
  [file] = files;
  byId("other-column").hidden = true;
  count();
}

// The whole window takes the drop, since a near miss would make the browser leave the page.
function watchDrops() {
  for (const type of ["dragover", "dragleave", "drop"]) {
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("ready", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files);
    });
  }
}

/** The listener gets the export that the table was counted from, or null. */
export function watchUploads(listener) {
  onExportChanged = listener;
  watchDrops();
  byId("file").addEventListener("change", ({ target }) => {
    take(target.files);
    target.value = ""; // or the same file, once mended, could not be chosen again
  });
  byId("use-column").addEventListener("click", () => count(byId("column").value));
  byId("other-column").addEventListener("click", () => count(NO_SUCH_COLUMN));
  byId("choose-export").addEventListener("click", () => byId("file").click());
  onFormChanged((names, isTyped) => isTyped && names.includes("table") && forgetUpload());
  onKeyGiven(() => awaitsKey && count());
}

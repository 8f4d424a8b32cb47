// The ways to give a file: dropping it, choosing it, or taking the shipped example.

import { fetchFile } from "../common/api.js";
import { byId } from "../common/dom.js";
import { TaskSlot } from "../common/tasks.js";
import { fillForm } from "../form/form.js";

// What the example needs of the data sheet, and the settings that the reader does not guess.
const EXAMPLE_FILE = {
  name: "week.csv",
  sheet: { model: "spanning", carousels: "3", bins: "40", shift_start: "09:00", cut_off: "16:00", shift_hours: "8" },
  settings: { placement: "location", location_pattern: "HC{carousel}-{bin}-*", pick_column: "Picked" },
};

const slot = new TaskSlot();
let use;

function take(files, settings = {}) {
  slot.abandon();
  byId("file-error").textContent = files.length > 1 ? "Drop one file at a time." : "";
  if (files.length === 1) use(files[0], settings);
}

async function takeExample() {
  const [task, { name, sheet, settings }] = [slot.start(), EXAMPLE_FILE];
  try {
    const content = await task.during("Fetching the example", fetchFile({ path: `examples/${name}` }, task));
    fillForm(sheet);
    take([new File([content], name)], settings);
  } catch (problem) {
    if (!task.isStale) byId("file-error").textContent = problem.message;
  }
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

/** The listener gets the file, or null once it is removed, and any settings that it is known to need. */
export function onFileChosen(listener) {
  use = listener;
  watchDrops();
  byId("file").addEventListener("change", ({ target }) => {
    take(target.files);
    target.value = ""; // or the same file, once mended, could not be chosen again
  });
  byId("example").addEventListener("click", takeExample);
  byId("remove-file").addEventListener("click", () => {
    take([null]);
    byId("file").focus();
  });
}

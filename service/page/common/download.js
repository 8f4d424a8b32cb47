// A button that saves one of the service's lists as a file.

import { inWords } from "../form/field-errors.js";
import { fetchFile } from "./api.js";
import { html } from "./dom.js";
import { button } from "./parts.js";
import { TaskSlot } from "./tasks.js";

const KEPT_MS = 60_000; // the browser may ask where to save it

/** `bodyNow` gives the request's body at the time of the click. `path` also names the file. */
export function downloadButton(label, path, bodyNow) {
  const [slot, error] = [new TaskSlot(), html("p", { class: "error", role: "alert" })];
  async function download() {
    const task = slot.start();
    // Where decimals take a comma, Excel expects semicolons between the cells.
    const body = { ...bodyNow(), decimal_comma: (0.5).toLocaleString(navigator.language).includes(",") };
    error.textContent = "";
    try {
      const address = URL.createObjectURL(await task.during("Writing the list", fetchFile({ path, body }, task)));
      html("a", { href: address, download: `${path}.csv` }).click();
      setTimeout(() => URL.revokeObjectURL(address), KEPT_MS);
    } catch (problem) {
      if (!task.isStale) error.textContent = inWords(problem);
    }
  }
  return [button(label, download, "primary"), error];
}

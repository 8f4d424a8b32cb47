// Connects the parts of the page: any edit, link or upload leads to `refresh`.

import { byId } from "./common/dom.js";
import { onKeyGiven } from "./common/key.js";
import { EXAMPLE, onFormChanged, readForm, writeForm } from "./form/form.js";
import { abandonWork, refresh } from "./refresh.js";
import { readLink } from "./sharing/link.js";
import { onFileChosen } from "./upload/choosing.js";
import { onGuessOverruled } from "./upload/guesses.js";
import { forgetUpload, isSaidByFile, useFile } from "./upload/reading.js";

function openLink() {
  const { values, notice } = readLink();
  forgetUpload();
  writeForm({ ...EXAMPLE, ...values });
  Object.assign(byId("link-notice"), { hidden: !notice, textContent: notice ?? "" });
}

onFormChanged((names, isTyped) => {
  byId("link-notice").hidden = true;
  for (const button of byId("views").children) button.setAttribute("aria-pressed", button.value === readForm().view);
  // What the user writes over is no longer the file's.
  if (names.some(isSaidByFile)) forgetUpload();
  refresh(isTyped);
});
onFileChosen((file, settings) => {
  byId("link-notice").hidden = true;
  byId("applied").hidden = true;
  byId("tune").reset();
  abandonWork();
  useFile(file, settings);
  refresh();
});
onGuessOverruled(refresh);
onKeyGiven(() => refresh());

for (const button of byId("views").children) button.addEventListener("click", () => writeForm({ view: button.value }));
byId("plan-settings").addEventListener("input", () => refresh());
byId("more-charts").addEventListener("toggle", () => refresh());
byId("retry").addEventListener("click", () => refresh());
byId("print").addEventListener("click", () => window.print());
byId("skip").addEventListener("click", () => {
  byId("outcome").focus({ preventScroll: true });
  byId("outcome").scrollIntoView();
});
window.addEventListener("hashchange", openLink);
openLink();

// Connects the parts of the page.

import { analyse, showShift } from "./answers/analysis.js";
import { onStrategyChosen } from "./answers/ranking.js";
import { byId } from "./common/dom.js";
import { onKeyGiven } from "./common/key.js";
import { EXAMPLE, onFormChanged, readForm, writeForm } from "./form/form.js";
import { showPastedNotes } from "./form/pasted-notes.js";
import { DEMAND } from "./form/scenario.js";
import { showSizeChart } from "./form/size-chart.js";
import { forgetUpload, watchUploads } from "./form/upload.js";
import { useExport } from "./planning/planning.js";
import { readLink } from "./sharing/link.js";

function openLink() {
  const { values, notice } = readLink();
  forgetUpload();
  writeForm({ ...EXAMPLE, ...values });
  Object.assign(byId("link-notice"), { hidden: !notice, textContent: notice ?? "" });
}

onFormChanged((names, isTyped) => {
  const values = readForm();
  byId("link-notice").hidden = true;
  if (names.every((name) => DEMAND.includes(name))) return showShift();
  showPastedNotes(values);
  showSizeChart(values.table, values.table === EXAMPLE.table && byId("file-result").hidden);
  analyse(isTyped);
});
watchUploads(useExport);
onStrategyChosen((strategy) => writeForm({ strategy }));
onKeyGiven(() => analyse());
byId("retry").addEventListener("click", () => analyse());
byId("print").addEventListener("click", () => window.print());
byId("skip").addEventListener("click", () => {
  byId("outcome").focus({ preventScroll: true });
  byId("outcome").scrollIntoView();
});
window.addEventListener("hashchange", openLink);
openLink();

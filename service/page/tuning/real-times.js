// The pod's times as a log shows them, beside those of the data sheet.

import { solve } from "../common/api.js";
import { html } from "../common/dom.js";
import { figureTable, halves, hint } from "../common/parts.js";
import { figure, percent, whole } from "../common/precision.js";
import { textsOf, warningList } from "../common/warnings.js";
import { counted, labelOf } from "../common/wording.js";
import { readForm, writeForm } from "../form/form.js";
import { PLACE_FIELDS, showGuesses } from "../upload/guesses.js";
import { codesOf, notesOn } from "../upload/summary.js";

const TIMES = ["rotation_seconds", "start_stop_seconds", "pick_seconds", "switch_seconds", "batch_seconds", "pick_cv"];

let valuesBefore; // of the data sheet, before it took the log's times

const short = (number, digits = 3) => `${Number(number.toPrecision(digits))}`;

function timesTable(fit, scenario, hasBatches) {
  const untold = (name) =>
    name === "batch_seconds" && fit.pick_seconds && !hasBatches ? "in the other times" : "cannot tell";
  const rows = TIMES.map((name) => {
    const unit = name.endsWith("_seconds") ? " s" : "";
    const fitted = fit[name] && [short(fit[name].value) + unit, html("small", {}, ` ± ${short(fit[name].error, 2)}`)];
    return { title: labelOf(name), cells: [short(scenario[name] ?? 0) + unit, fitted ?? untold(name)] };
  });
  return figureTable(["", "Data sheet", "Log"], rows);
}

/** The data sheet's values for the times that the log tells. */
function sheetValues(fit, hasBatches) {
  const fitted = Object.fromEntries(TIMES.filter((name) => fit[name]).map((name) => [name, short(fit[name].value)]));
  if (fit.rotation_seconds) fitted.turn_by = "seconds";
  // Without batches, the changes of totes are part of the other times and must not be counted twice.
  if (fit.pick_seconds && !hasBatches) fitted.batch_seconds = "0";
  return fitted;
}

function takeOver(fitted, values) {
  const names = Object.keys(fitted);
  if (!names.length) return null;
  function use() {
    valuesBefore = Object.fromEntries(names.map((name) => [name, readForm()[name]]));
    writeForm(fitted);
  }
  // Both buttons have one key, so that the focus passes from one to the other.
  const action = (label, onclick, kind) =>
    html("button", { type: "button", class: kind, "data-key": "times", onclick }, label);
  if (names.some((name) => values[name] !== fitted[name])) return action("Use these times", use, "primary");
  const undo = valuesBefore && action("Undo", () => writeForm(valuesBefore), "link");
  return html("p", { class: "notice good", role: "status" }, "The data sheet has these times. ", undo);
}

function rates(fit, picks, chosen) {
  const { logged_lines_per_hour: logged, modelled_lines_per_hour: modelled, busy_share: busy } = fit;
  const pauses = busy ? ` Breaks, nights and waits for orders take ${percent(1 - busy)} of the log's time.` : "";
  const scope = `From ${counted(picks, "pick")}.${pauses}`;
  if (!logged) return hint(scope);
  const rate = (lines, words) =>
    html("p", { class: "second-rate" }, html("strong", {}, whole(lines)), ` lines an hour ${words}`);
  return [
    rate(logged, "were logged"),
    modelled && rate(modelled, "are modelled"),
    hint(
      `${scope} These rates are for its newest third, outside pauses. “Size a site” says ${figure(chosen, "lines_per_hour")}, `,
      "since it takes the data sheet's times and strategy, and always has full batches.",
    ),
  ];
}

export function showRealTimes(card, { upload, scenario, reversible, values, chosen }) {
  if (!upload.log) {
    return card.say(
      hint(`If ${upload.name} is a log of picks, choose the column with the time at which each was confirmed.`),
    );
  }
  if (upload.placed && !upload.hasOwnPlaces) {
    return card.say(hint("A fit needs the real carousel and bin of each pick. Set “Places” beside the file."));
  }
  const sheet = [values.turn_by, TIMES.map((name) => [values[name], scenario[name]]), chosen.lines_per_hour];
  card.show([upload.id, upload.log, reversible, sheet], async (task) => {
    const log = await upload.lines({ as_picks: true, ...upload.log }, task);
    showGuesses(log, upload.placed ? ["batch_column"] : ["batch_column", ...PLACE_FIELDS]);
    const fit = await solve({ path: "fit", body: { bins: scenario.bins, reversible, picks: log.picks } }, task);
    const hasBatches = Boolean(log.batch_column);
    return [
      halves(timesTable(fit, scenario, hasBatches), [
        rates(fit, log.picks.length, chosen),
        takeOver(sheetValues(fit, hasBatches), values),
      ]),
      warningList([...notesOn(log, codesOf(upload.counted)), ...textsOf(fit)]),
    ];
  });
}

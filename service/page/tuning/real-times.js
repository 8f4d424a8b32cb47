// The pod's times as a log shows them, beside those of the data sheet.

import { solve } from "../common/api.js";
import { html } from "../common/dom.js";
import { button, figureTable, halves, hint } from "../common/parts.js";
import { figure, percent, whole } from "../common/precision.js";
import { textsOf, warningList } from "../common/warnings.js";
import { counted, labelOf } from "../common/wording.js";
import { readForm, writeForm } from "../form/form.js";
import { PLACE_FIELDS, showGuesses } from "../upload/guesses.js";
import { codesOf, notesOn } from "../upload/summary.js";

const TIMES = ["rotation_seconds", "start_stop_seconds", "pick_seconds", "switch_seconds", "batch_seconds", "pick_cv"];

let valuesBefore; // of the data sheet, before it took the log's times

const short = (number, digits = 3) => `${Number(number.toPrecision(digits))}`;

function timesTable(fit, scenario) {
  const rows = TIMES.map((name) => {
    const unit = name.endsWith("_seconds") ? " s" : "";
    const fitted = fit[name] && [short(fit[name].value) + unit, html("small", {}, ` ± ${short(fit[name].error, 2)}`)];
    return { title: labelOf(name), cells: [short(scenario[name] ?? 0) + unit, fitted ?? "cannot tell"] };
  });
  return figureTable(["", "Data sheet", "Log"], rows);
}

function takeOver(fit, values) {
  const fitted = Object.fromEntries(TIMES.filter((name) => fit[name]).map((name) => [name, short(fit[name].value)]));
  const names = Object.keys(fitted);
  if (!names.length) return null;
  if (fit.rotation_seconds) fitted.turn_by = "seconds";
  const write = (times) => () => {
    const now = readForm();
    valuesBefore = times === fitted ? Object.fromEntries(Object.keys(fitted).map((name) => [name, now[name]])) : null;
    writeForm(times);
  };
  const isTaken = Object.keys(fitted).every((name) => values[name] === fitted[name]);
  const action = isTaken
    ? valuesBefore && button("Undo", write(valuesBefore), "link")
    : button("Use these times", write(fitted), "primary");
  if (action) action.dataset.key = "take-over"; // so that the focus passes from one to the other
  return isTaken
    ? html("p", { class: "notice good", role: "status" }, "The data sheet has these times. ", action)
    : action;
}

function rates(fit, picks, chosen) {
  const { logged_lines_per_hour: logged, modelled_lines_per_hour: modelled, busy_share: busy } = fit;
  const scope = `From ${counted(picks, "pick")}.${busy ? ` Breaks, nights and waits for orders take ${percent(1 - busy)} of the log's time.` : ""}`;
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
    return [
      halves(timesTable(fit, scenario), [rates(fit, log.picks.length, chosen), takeOver(fit, values)]),
      warningList([...notesOn(log, codesOf(upload.counted)), ...textsOf(fit)]),
    ];
  });
}

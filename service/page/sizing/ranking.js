// The table of strategies, best first.

import { byId, html, replace } from "../common/dom.js";
import { areTied, errorBound, figure, percentApart } from "../common/precision.js";
import { strategyTitle } from "../common/wording.js";
import { writeForm } from "../form/form.js";

const ARRIVAL_MARK = "†";

/** A result shares the rank of the first one above that it cannot be told from. */
function ranksOf(results) {
  let leader = 0;
  return results.map((result, index) => {
    if (result.tied_with_best) return 1;
    if (leader === 0 || !areTied(result, results[leader])) leader = index;
    return leader + 1;
  });
}

function standing(result, best, isShared) {
  if (!result.tied_with_best) return `−${percentApart(result, best)}`.replace("−<", "<");
  return html("span", { class: "badge" }, isShared ? "Tied" : "Best");
}

function row(result, best, rank, isShared, about, isChosen) {
  const choice = html("input", {
    type: "radio",
    name: "strategy",
    value: result.strategy,
    "data-key": result.strategy,
  });
  choice.checked = isChosen;
  const mark = about.needs_time_available && html("sup", {}, ARRIVAL_MARK);
  const name = html("span", {}, strategyTitle(result.strategy), mark);
  return html(
    "tr",
    { class: result.tied_with_best ? "best" : "" },
    html("td", { class: "rank" }, `${isShared ? "=" : ""}${rank}`),
    html("th", { scope: "row" }, html("label", { title: about.description }, choice, name)),
    html("td", { class: "number" }, figure(result, "orders_per_hour")),
    html("td", { class: "number" }, standing(result, best, isShared)),
  );
}

function notes(results, hasTies) {
  const bound = errorBound(Math.max(...results.map(({ accuracy }) => accuracy.relative_error)));
  return [
    `${ARRIVAL_MARK} Must know when the picker will arrive.`,
    hasTies && `= Too close to tell apart, with rates good to ${bound}.`,
  ]
    .filter(Boolean)
    .map((note) => html("span", {}, note, " "));
}

export function showRanking({ results, strategies, chosen }) {
  const ranks = ranksOf(results);
  const shared = ranks.map((rank) => ranks.indexOf(rank) !== ranks.lastIndexOf(rank));
  const rows = results.map((result, index) =>
    row(result, results[0], ranks[index], shared[index], strategies.get(result.strategy), result === chosen),
  );
  replace(byId("ranking"), rows);
  replace(byId("ranking-notes"), notes(results, shared.includes(true)));
  byId("chosen-name").textContent = `${strategyTitle(chosen.strategy)}.`;
  byId("chosen-rule").textContent = strategies.get(chosen.strategy).description;
}

byId("ranking").addEventListener("change", ({ target }) => writeForm({ strategy: target.value }));
byId("ranking").addEventListener("click", ({ target }) => {
  if (!target.closest("label")) target.closest("tr")?.querySelector("input").click();
});

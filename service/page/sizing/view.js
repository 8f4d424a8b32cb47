// The view "Size a site".

import { solve } from "../common/api.js";
import { Card } from "../common/cards.js";
import { byId, replace } from "../common/dom.js";
import { textsOf, warningList } from "../common/warnings.js";
import { unlessRefused } from "../form/parsing.js";
import { showRequests } from "../sharing/share.js";
import { changesChart } from "./changes.js";
import { curvesChart } from "./curves.js";
import { showHeadline } from "./headline.js";
import { POD_CARDS, showPods } from "./pods.js";
import { showRanking } from "./ranking.js";
import { finalRequests, requestFor } from "./requests.js";
import { siteRequest } from "./site.js";
import { sojournChart } from "./sojourn-chart.js";
import { timeSplit } from "./time-split.js";

const CHARTS = {
  changes: {
    card: new Card("changes", "Trying single changes"),
    draw: (answer, body, { upload }) => changesChart(answer, body, upload),
  },
  curves: {
    card: new Card("curves", "Drawing the charts"),
    draw: (answer, body, { scenario }) => curvesChart(answer, body, scenario),
  },
  sojourn: {
    card: new Card("sojourn", "Drawing the charts"),
    draw: (answer, _, { scenario, chosen }) => [
      sojournChart(answer, scenario),
      warningList(textsOf(answer, chosen.warning_codes)),
    ],
  },
};

function showCharts(study) {
  for (const [name, { card, draw }] of Object.entries(CHARTS)) {
    const request = requestFor(name, study.stage, study);
    const work = async (task) => draw(await solve(request, task), request.body, study);
    if (byId(name).closest("details:not([open])")) card.say();
    else card.show([requestFor(name, "final", study), study.upload?.id], work, study.stage);
  }
}

function show(study) {
  showHeadline(study);
  replace(byId("time-split"), timeSplit(study.chosen));
  showPods(study);
  showRanking(study);
  showCharts(study);
  showRequests({ ...finalRequests(study), pods: unlessRefused(() => siteRequest(study)) });
}

export const sizingView = { show, cards: [...POD_CARDS, ...Object.values(CHARTS).map(({ card }) => card)] };

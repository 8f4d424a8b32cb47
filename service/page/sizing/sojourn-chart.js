// The distribution of the time per batch or order, with its percentiles.

import { plot, ticksUpTo, tickText } from "../common/charts.js";
import { html, svg } from "../common/dom.js";
import { percent, rounded } from "../common/precision.js";

function secondsAt(cdf, probability) {
  const index = cdf.findIndex((point) => point.probability >= probability);
  if (index <= 0) return cdf.at(index).seconds;
  const [below, above] = [cdf[index - 1], cdf[index]];
  const along = (probability - below.probability) / (above.probability - below.probability);
  return below.seconds + along * (above.seconds - below.seconds);
}

/** Where the curve is flat, a small error in probability is a large one in seconds. The first doubtful digit stays. */
function percentileText({ probability, seconds }, { cdf, accuracy }) {
  const doubt = accuracy.cdf_error ?? 0;
  const spread = (secondsAt(cdf, probability + doubt) - secondsAt(cdf, probability - doubt)) / 2;
  return `${rounded(seconds, Math.max(spread, seconds * accuracy.relative_error) / 10, 3)} s`;
}

function chart({ cdf, quantiles }, label) {
  const end = Math.max(cdf.at(-1).seconds, quantiles.at(-1).seconds);
  const across = { end, ticks: ticksUpTo(end), text: (seconds) => `${tickText(seconds)} s` };
  const up = { end: 1, ticks: [0, 0.5, 1], text: percent };
  return plot({ label: `${label}. The percentiles follow.`, height: 125, across, up }, (x, y) => {
    const curve = cdf.map((point) => `${x(point.seconds)},${y(point.probability)}`).join(" ");
    return [
      svg("polygon", { points: `${x(cdf[0].seconds)},${y(0)} ${curve} ${x(cdf.at(-1).seconds)},${y(0)}` }),
      svg("polyline", { points: curve }),
      quantiles.map(({ probability, seconds }) => [
        svg("line", { class: "drop-line", x1: x(seconds), x2: x(seconds), y1: y(probability), y2: y(0) }),
        svg("circle", { cx: x(seconds), cy: y(probability), r: 3.5 }),
      ]),
    ];
  });
}

export function sojournChart(sojourn, scenario) {
  const percentiles = sojourn.quantiles.map((quantile) =>
    html(
      "div",
      {},
      html("dt", {}, `${percent(quantile.probability)} within`),
      html("dd", {}, percentileText(quantile, sojourn)),
    ),
  );
  const title = `Share of ${scenario.batch_size > 1 ? "batches" : "orders"} done within each time`;
  const ordersOverlap = !scenario.orders_span_carousels && scenario.change_carousel === "after_stop";
  return [
    html("h3", {}, title),
    chart(sojourn, title),
    html("dl", { class: "percentiles" }, percentiles),
    html(
      "p",
      { class: "hint" },
      ordersOverlap ? "This is the time between two finished orders." : "Time in a queue is not included.",
    ),
  ];
}

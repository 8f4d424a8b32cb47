// The rate against the batch size, with a curve for each of three pod sizes.

import { plot, strip, swatch, ticksUpTo, tickText } from "../common/charts.js";
import { html, svg } from "../common/dom.js";
import { figure } from "../common/precision.js";
import { counted } from "../common/wording.js";

const MAX_CAROUSELS = 12;
const MAX_BATCH_SIZE = 100;
const SHARES_OF_THE_AXIS = [1 / 8, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1];

function batchSizesAround(size) {
  const end = Math.min(Math.max(16, 2 * size), MAX_BATCH_SIZE);
  const sizes = [1, size, ...SHARES_OF_THE_AXIS.map((share) => Math.round(share * end))];
  return [...new Set(sizes)].sort((one, other) => one - other);
}

/** The scenarios to solve. Pods of another size share their lines equally. */
export function curvePoints(scenario) {
  const { carousel_weights: _, ...evenPod } = scenario;
  const smallest = Math.min(Math.max(scenario.carousels - 1, 1), MAX_CAROUSELS - 2);
  return [smallest, smallest + 1, smallest + 2].flatMap((carousels) => {
    const pod = carousels === scenario.carousels ? scenario : { ...evenPod, carousels };
    return pod.orders_span_carousels
      ? batchSizesAround(pod.batch_size).map((size) => ({ ...pod, batch_size: size }))
      : [pod];
  });
}

/** A model without batches has one rate for each pod size. */
function podBars(points, most, scenario) {
  const rows = points.map((point) =>
    html(
      "li",
      { class: point.carousels === scenario.carousels ? "current" : "" },
      html("span", {}, counted(point.carousels, "carousel")),
      html("strong", {}, figure(point, "orders_per_hour")),
      strip("meter", [{ to: point.orders_per_hour / most }]),
    ),
  );
  return [html("h3", {}, "Orders an hour by pod size"), html("ul", { class: "pod-sizes" }, rows)];
}

function batchCurves(points, most, scenario) {
  const otherNames = ["first-other", "second-other"];
  const curves = [...new Set(points.map((point) => point.carousels))].map((carousels) => ({
    title: counted(carousels, "carousel"),
    name: carousels === scenario.carousels ? "own" : otherNames.shift(),
    points: points.filter((point) => point.carousels === carousels),
  }));
  const inWords = (point) => `${figure(point, "orders_per_hour")} with batches of ${point.batch_size}`;
  const label = curves.map((curve) => `${curve.title}: ${curve.points.map(inWords).join(", ")}.`).join(" ");
  const end = points.at(-1).batch_size;
  const across = { end, ticks: [1, ...ticksUpTo(end, 8).slice(1)], text: tickText };
  const up = { end: 1.05 * most, ticks: ticksUpTo(1.05 * most, 6), text: tickText };
  const chart = plot({ label, height: 215, across, up }, (x, y) =>
    curves.map((curve) => {
      const line = curve.points.map((point) => `${x(point.batch_size)},${y(point.orders_per_hour)}`).join(" ");
      const dots = curve.points.map((point) => {
        const isNow = curve.name === "own" && point.batch_size === scenario.batch_size;
        const place = { cx: x(point.batch_size), cy: y(point.orders_per_hour) };
        return svg(
          "circle",
          { ...place, r: isNow ? 5 : 2, class: isNow ? "now" : "dot" },
          svg("title", {}, inWords(point)),
        );
      });
      return svg("g", { class: curve.name }, svg("polyline", { points: line }), dots);
    }),
  );
  const key = curves.map(({ name, title }) => html("span", {}, swatch(name), title));
  return [
    html("h3", {}, "Orders an hour by batch size"),
    chart,
    html("p", { class: "hint axis-title" }, "Orders per batch. The ring marks your pod."),
    html("p", { class: "legend" }, key),
  ];
}

export function curvesChart({ results }, { scenarios }, scenario) {
  const points = scenarios.map((each, index) => ({ ...each, ...results[index] }));
  const most = Math.max(...points.map((point) => point.orders_per_hour));
  return [
    (scenario.orders_span_carousels ? batchCurves : podBars)(points, most, scenario),
    scenario.carousel_weights && html("p", { class: "hint" }, "The other pod sizes share their lines equally."),
  ];
}

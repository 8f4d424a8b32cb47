// The orders not yet done, through the day, with a curve for each number of pods.

import { plot, swatch, ticksUpTo, tickText } from "../common/charts.js";
import { html, svg } from "../common/dom.js";
import { whole } from "../common/precision.js";
import { counted } from "../common/wording.js";

function clockAfter(start, hours) {
  const [hour, minute] = start.split(":");
  return `${String((Number(hour) + hours) % 24).padStart(2, "0")}:${minute}`;
}

/** `start` is the time of day at which the shift starts. */
export function backlogChart({ pods, options }, start) {
  const curves = options.map((option) => ({
    title: counted(option.pods, "pod"),
    name: option.pods === pods ? "own" : option.pods > (pods ?? Infinity) ? "second-other" : "first-other",
    points: option.backlog_by_hour.map((orders, index) => ({ hours: index + 1, orders })),
  }));
  const points = curves.flatMap((curve) => curve.points);
  if (!points.length) return null;
  const end = Math.max(...points.map(({ hours }) => hours));
  const most = 1.05 * Math.max(1, ...points.map(({ orders }) => orders));
  const inWords = ({ hours, orders }) => `${whole(orders)} at ${clockAfter(start, hours)}`;
  const label = curves.map((curve) => `${curve.title}: ${curve.points.map(inWords).join(", ")}.`).join(" ");
  const across = { end, ticks: ticksUpTo(end, 6).filter(Number.isInteger), text: (hours) => clockAfter(start, hours) };
  const up = { end: most, ticks: ticksUpTo(most, 4), text: tickText };
  const chart = plot({ label, height: 125, across, up }, (x, y) =>
    curves.map((curve) => {
      const line = curve.points.map(({ hours, orders }) => `${x(hours)},${y(orders)}`).join(" ");
      const dots = curve.points.map((point) =>
        svg(
          "circle",
          { class: "dot", cx: x(point.hours), cy: y(point.orders), r: 2 },
          svg("title", {}, inWords(point)),
        ),
      );
      return svg("g", { class: curve.name }, svg("polyline", { points: line }), dots);
    }),
  );
  const key = curves.map(({ name, title }) => html("span", {}, swatch(name), title));
  return [html("h3", {}, "Backlog: orders not yet done"), chart, html("p", { class: "legend" }, key)];
}

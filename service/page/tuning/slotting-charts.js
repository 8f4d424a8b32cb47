// The gain along the list of swaps, and each carousel's popularity before and after.

import { plot, ticksUpTo, tickText } from "../common/charts.js";
import { html, svg } from "../common/dom.js";
import { signedPercent, whole } from "../common/precision.js";
import { counted } from "../common/wording.js";

export function gainsChart(gains) {
  const inWords = (point) => `${signedPercent(point.percent_gain)} with ${counted(point.swaps, "swap")}`;
  const [end, most] = [gains.at(-1).swaps, 1.1 * Math.max(0.1, ...gains.map((point) => point.percent_gain))];
  const across = { end, ticks: ticksUpTo(end).filter(Number.isInteger), text: tickText };
  const up = { end: most, ticks: ticksUpTo(most, 4), text: (gain) => `${tickText(gain)}%` };
  const chart = plot({ label: gains.map(inWords).join(", "), height: 125, across, up }, (x, y) => {
    const placeOf = (point) => ({ cx: x(point.swaps), cy: y(Math.max(point.percent_gain, 0)) });
    const line = [{ swaps: 0, percent_gain: 0 }, ...gains].map(placeOf).map(({ cx, cy }) => `${cx},${cy}`);
    return [
      svg("polyline", { points: line.join(" ") }),
      gains.map((point) => svg("circle", { class: "dot", r: 2, ...placeOf(point) }, svg("title", {}, inWords(point)))),
    ];
  });
  return [html("h3", {}, "Gain by the number of swaps"), chart];
}

function columns(kind, lines, tallest, label) {
  const bars = lines.map((count, index) => {
    const height = count / tallest;
    return svg("rect", { x: index + 0.1, y: 1 - height, width: 0.8, height });
  });
  const frame = { viewBox: `0 0 ${lines.length} 1`, preserveAspectRatio: "none" };
  return svg(
    "svg",
    { class: kind, ...frame, role: "img", "aria-label": `${label}: ${lines.map(whole).join(", ")}` },
    bars,
  );
}

export function popularityChart(popularity, labels) {
  const tallest = Math.max(1, ...popularity.flatMap((each) => [...each.lines_before, ...each.lines_after]));
  const rows = popularity.map(({ carousel, lines_before: before, lines_after: after }) => {
    const title = `Carousel ${labels[carousel - 1] || carousel}`;
    return [
      html("span", {}, title),
      columns("before", before, tallest, `${title}, lines by bin now`),
      columns("after", after, tallest, `${title}, lines by bin after all swaps`),
    ];
  });
  const heads = [html("span"), html("h3", {}, "Lines by bin, now"), html("h3", {}, "After all swaps")];
  return html("div", { class: "popularity" }, heads, rows);
}

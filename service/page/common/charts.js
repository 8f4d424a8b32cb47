// The parts that the charts share.

import { html, svg } from "./dom.js";

const [WIDTH, LEFT, TOP] = [380, 40, 8];

/** A horizontal strip of spans, each `{ name, from, to }` in shares of its width. Text beside it says the same. */
export function strip(kind, spans) {
  const rectangles = spans.map(({ name = "", from = 0, to }) =>
    svg("rect", { class: name, x: `${100 * from}%`, width: `${100 * Math.max(to - from, 0)}%`, height: "100%" }),
  );
  return svg("svg", { class: kind, "aria-hidden": true }, rectangles);
}

export const swatch = (name) => html("span", { class: `swatch ${name}` });

/** Round numbers from 0 to at most `end`. */
export function ticksUpTo(end, most = 5) {
  const unit = 10 ** Math.floor(Math.log10(end / most));
  const step = [1, 2, 5, 10].map((factor) => factor * unit).find((each) => end / each <= most);
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, index) => index * step);
}

export const tickText = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** A chart with axes from 0. An axis has an `end`, `ticks` and their `text`; `draw` gets the two scales. */
export function plot({ label, height, across, up }, draw) {
  const [right, bottom] = [WIDTH - 20, height - 20];
  const x = (value) => LEFT + ((right - LEFT) * value) / across.end;
  const y = (value) => bottom - ((bottom - TOP) * value) / up.end;
  return svg(
    "svg",
    { class: "plot", viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": label },
    up.ticks.map((level) => [
      svg("line", { class: "grid", x1: LEFT, x2: right, y1: y(level), y2: y(level) }),
      svg("text", { class: "level", x: LEFT - 6, y: y(level) + 4 }, up.text(level)),
    ]),
    across.ticks.map((value) => svg("text", { x: x(value), y: height - 4 }, across.text(value))),
    draw(x, y),
  );
}

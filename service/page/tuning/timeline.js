// What the picker and each carousel do during a few minutes of two schedules. All times are the service's.

import { strip, swatch, ticksUpTo } from "../common/charts.js";
import { html, replace, svg } from "../common/dom.js";
import { duration } from "../common/wording.js";

const STOPS_SHOWN = 30;
const KEY = { pick: "Picking", batch_change: "Changing totes", wait: "Walking or waiting", turn: "Turning" };

const span = (name, from, seconds) => ({ name, from, to: from + seconds });
const picking = (stop) => span("pick", stop.pick_at_seconds, stop.pick_seconds);

function pickersSpans(batches) {
  let lastEnd = 0;
  return batches.flatMap(({ stops, end_seconds: end }) => {
    // Until something moves for a batch, the picker is idle and the lane stays empty.
    const start = stops.reduce((first, stop) => Math.min(first, stop.leave_at_seconds), Infinity);
    const [from, picked] = [Math.max(lastEnd, start), picking(stops.at(-1)).to];
    lastEnd = end;
    return [{ name: "wait", from, to: picked }, ...stops.map(picking), { name: "batch_change", from: picked, to: end }];
  });
}

/** The picker's lane and each carousel's, with spans `{ name, from, to }` in seconds. Later spans cover earlier ones. */
function lanesOf({ batches }, carousels, labels) {
  const stops = batches.flatMap((batch) => batch.stops);
  const lanes = Array.from({ length: carousels }, (_, index) => ({
    title: `Carousel ${labels[index] || index + 1}`,
    kind: "lane",
    spans: stops
      .filter((stop) => stop.carousel === index + 1)
      .flatMap((stop) => [span("turn", stop.leave_at_seconds, stop.turn_seconds), picking(stop)]),
  }));
  return [{ title: "Picker", kind: "lane picker", spans: pickersSpans(batches) }, ...lanes];
}

function drawn(title, lanes, start, length) {
  const share = (seconds) => Math.min(Math.max((seconds - start) / length, 0), 1);
  const rows = lanes.map((lane) => {
    const shares = lane.spans.map(({ name, from, to }) => ({ name, from: share(from), to: share(to) }));
    return [
      html("span", {}, lane.title),
      strip(
        lane.kind,
        shares.filter(({ from, to }) => to > from),
      ),
    ];
  });
  return [html("h3", {}, title), rows];
}

/** Both schedules on one time axis, which a slider moves through the wave. */
export function timelines(asListed, plan, wave, labels) {
  const stops = asListed.batches.reduce((total, batch) => total + batch.stops.length, 0);
  const total = Math.max(asListed.total_seconds, plan.total_seconds);
  const length = Math.min(total, ((asListed.total_seconds - asListed.idle_seconds) * STOPS_SHOWN) / stops);
  if (!(length > 0)) return null;
  const schedules = Object.entries({ "As listed": asListed, Planned: plan }).map(([title, schedule]) => ({
    title,
    lanes: lanesOf(schedule, wave.carousels, labels),
  }));
  const ticks = ticksUpTo(0.95 * length, 6).map((time) =>
    svg("text", { x: `${(100 * time) / length}%`, y: 12 }, `${time} s`),
  );
  const [chart, since] = [html("div", { class: "timeline" }), html("span", {})];
  const step = Math.ceil(length / 4);
  const slider = html("input", { type: "range", step, max: step * Math.ceil((total - length) / step), oninput: draw });
  function draw() {
    const start = slider.valueAsNumber;
    since.textContent = start ? `From ${duration(start)} after the start` : "From the start";
    const axis = svg("svg", { class: "time-axis", "aria-hidden": true }, ticks);
    replace(
      chart,
      schedules.map(({ title, lanes }) => drawn(title, lanes, start, length)),
      axis,
    );
  }
  // A day of arrivals begins quietly, so it opens among the full batches.
  const full = asListed.batches.filter((batch) => batch.orders.length === wave.batch_size);
  slider.value = asListed.idle_seconds > 0 ? (full[Math.floor(full.length / 2)]?.stops[0].leave_at_seconds ?? 0) : 0;
  draw();
  const key = Object.entries(KEY).map(([name, label]) => html("span", {}, swatch(name), label));
  return [
    chart,
    html("div", { class: "timeline-foot" }, html("label", {}, slider, since), html("p", { class: "legend" }, key)),
  ];
}

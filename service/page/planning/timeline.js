// What the picker and each carousel do during the first batches of a schedule.

import { strip, swatch, ticksUpTo, tickText } from "../common/charts.js";
import { html, svg } from "../common/dom.js";
import { counted, duration } from "../common/wording.js";

const STOPS_SHOWN = { least: 24, most: 60 };
const KEY = { pick: "Picking", switch: "Walking", batch_change: "Changing totes", wait: "Waiting", turn: "Turning" };

function turnSeconds(wave, from, { bin, direction }) {
  if (direction === "none") return 0;
  const steps = ((direction === "forward" ? bin - from : from - bin) + wave.bins) % wave.bins;
  return (steps * wave.rotation_seconds) / wave.bins + wave.start_stop_seconds;
}

/** Spans `{ name, from, to }` in seconds: first the picker's, then those of each carousel. */
export function activitiesOf({ batches }, wave, linesAt) {
  const picker = [];
  const carousels = Array.from({ length: wave.carousels }, () => []);
  const binsAtWindow = carousels.map(() => 1);
  const extend = (spans, name, seconds) => {
    const from = spans.at(-1)?.to ?? 0;
    if (seconds > 1e-6) spans.push({ name, from, to: from + seconds });
  };
  const idleUntil = (spans, name, time) => extend(spans, name, time - (spans.at(-1)?.to ?? 0));
  let standsAt = 1;
  for (const { stops } of batches) {
    for (const stop of stops) {
      const [carousel, picking] = [carousels[stop.carousel - 1], linesAt(stop).length * wave.pick_seconds];
      if (stop.carousel !== standsAt) extend(picker, "switch", wave.switch_seconds);
      idleUntil(picker, "wait", stop.pick_at_seconds);
      extend(picker, "pick", picking);
      extend(carousel, "turn", turnSeconds(wave, binsAtWindow[stop.carousel - 1], stop));
      idleUntil(carousel, "still", stop.pick_at_seconds);
      extend(carousel, "pick", picking);
      [standsAt, binsAtWindow[stop.carousel - 1]] = [stop.carousel, stop.bin];
    }
    extend(picker, "batch_change", wave.batch_seconds);
  }
  return [picker, ...carousels];
}

function lanes(title, schedule, end, { wave, linesAt, labels }) {
  const rows = activitiesOf(schedule, wave, linesAt).map((spans, index) => {
    const visible = spans.filter(({ name, from }) => name !== "still" && from < end);
    const shares = visible.map(({ name, from, to }) => ({ name, from: from / end, to: Math.min(to / end, 1) }));
    return [
      html("span", {}, index ? `Carousel ${labels[index - 1] ?? index}` : "Picker"),
      strip(index ? "lane" : "lane picker", shares),
    ];
  });
  const pickEnds = (stop) => linesAt(stop).map((_, number) => stop.pick_at_seconds + (number + 1) * wave.pick_seconds);
  const done = schedule.batches.flatMap(({ stops }) => stops.flatMap(pickEnds)).filter((time) => time <= end + 1e-6);
  const summary = `${counted(done.length, "line")} picked in the first ${duration(end)}`;
  return [html("h3", {}, title, " ", html("span", { class: "hint" }, summary)), rows];
}

/** The axis ends with a batch, unless that would crowd it. */
function endOfAxis({ batches }) {
  let stops = 0;
  const last = batches.find((batch) => (stops += batch.stops.length) >= STOPS_SHOWN.least) ?? batches.at(-1);
  const firstLeftOut = batches.flatMap((batch) => batch.stops)[STOPS_SHOWN.most];
  return Math.min(last.end_seconds, firstLeftOut?.pick_at_seconds ?? Infinity);
}

/** Both schedules on one time axis. */
export function timelines(asListed, plan, picking) {
  const end = endOfAxis(asListed);
  if (!(end > 0)) return null;
  const ticks = ticksUpTo(0.95 * end, 6).map((time) =>
    svg("text", { x: `${(100 * time) / end}%`, y: 12 }, `${tickText(time)} s`),
  );
  return html(
    "div",
    { class: "timeline" },
    lanes("As listed", asListed, end, picking),
    lanes("Planned", plan, end, picking),
    svg("svg", { class: "time-axis", "aria-hidden": true }, ticks),
    html(
      "p",
      { class: "legend" },
      Object.entries(KEY).map(([name, label]) => html("span", {}, swatch(name), label)),
    ),
  );
}

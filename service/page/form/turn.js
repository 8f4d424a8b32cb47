// The time of one full turn: as typed, or from a data sheet's pitch and speed.

import { byId } from "../common/dom.js";
import { parseAll, unlessRefused } from "./parsing.js";

/** For each unit of speed: its length, that length in metres, and its time in seconds. */
export const UNITS = {
  "m/s": { length: "m", metres: 1, seconds: 1 },
  "m/min": { length: "m", metres: 1, seconds: 60 },
  "ft/min": { length: "ft", metres: 0.3048, seconds: 60 },
};

export function turnSeconds(values) {
  if (values.turn_by === "seconds") return parseAll(["rotation_seconds"], values).rotation_seconds;
  const { bins, pitch, speed } = parseAll(["bins", "pitch", "speed"], values);
  return Number((((bins * pitch) / speed) * UNITS[values.turn_by].seconds).toPrecision(6));
}

/** Shows the units of pitch and speed, and the turn that follows from them. */
export function showTurn(values) {
  if (values.turn_by === "seconds") return;
  for (const [name, unit] of Object.entries({ pitch: UNITS[values.turn_by].length, speed: values.turn_by })) {
    byId(name).closest(".field").dataset.unit = unit;
    byId(name).labels[0].lastChild.textContent = `, in ${unit}`;
  }
  const seconds = unlessRefused(() => turnSeconds(values));
  byId("turn-time").textContent = seconds ? `One full turn takes ${Number(seconds.toPrecision(4))} s.` : "";
}

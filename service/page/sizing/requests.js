// The requests behind the answers about one pod, each in a rough and a final form.

import { curvePoints } from "./curves.js";

// The final ranking leaves `target_error` out, so its rates are those that the API gives by default.
const TARGET_ERRORS = {
  ranking: { rough: 0.01 },
  changes: { rough: 0.01, final: 0.002 },
  curves: { rough: 0.02, final: 0.005 },
  sojourn: { rough: 0.01, final: 0.002 },
};

/** The request for the answer `name` at the `stage` "rough" or "final". The ranking needs no strategy. */
export function requestFor(name, stage, { scenario, reversible, strategy }) {
  const aimed = { ...scenario, target_error: "simulated_orders" in scenario ? undefined : TARGET_ERRORS[name][stage] };
  return {
    ranking: () => ({ path: "compare", body: { reversible, ...aimed } }),
    changes: () => ({ path: "what-if", body: { strategy, reversible, with_planning: stage === "final", ...aimed } }),
    curves: () => ({ path: "throughput/batch", body: { scenarios: curvePoints({ strategy, ...aimed }) } }),
    sojourn: () => ({ path: "sojourn", body: { strategy, ...aimed } }),
  }[name]();
}

export function finalRequests(study) {
  return Object.fromEntries(Object.keys(TARGET_ERRORS).map((name) => [name, requestFor(name, "final", study)]));
}

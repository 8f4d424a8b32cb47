// A scenario as a link. It lives in the fragment, which no server or proxy log sees.

import { byId } from "../common/dom.js";
import { accepts, EXAMPLE } from "../form/form.js";
import { fromFirstFormat } from "./first-format.js";

// A link holds every field, so that a new example changes no link.
const MARK = "#scenario2=";
const FIRST_MARK = "#scenario=";
// Links without `demand` knew a shift only by its lines, and took them all as there from the start.
const SHIFT_OF_LINES = { demand: "lines", waiting_percent: "100" };

function linkTo(values) {
  const bytes = new TextEncoder().encode(JSON.stringify(values));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const code = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return location.origin + location.pathname + MARK + code;
}

/** Returns the link, and lets a reload keep the scenario. A link with a notice stays until the first edit. */
export function keepInAddress(values) {
  const link = linkTo(values);
  if (byId("link-notice").hidden) history.replaceState(null, "", link === linkTo(EXAMPLE) ? location.pathname : link);
  return link;
}

// JSON must close, so a link that a mail program cut short fails here and gives no wrong scenario.
function decode(code) {
  try {
    const binary = atob(decodeURIComponent(code).replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (each) => each.charCodeAt(0))));
  } catch {
    return null;
  }
}

const refusal = (reason) => ({ notice: `This link cannot be opened: ${reason}. The example is shown instead.` });

/** The form's `values` in the address, and a `notice` about them or about why there are none. */
export function readLink() {
  if (!location.hash) return {};
  const mark = [MARK, FIRST_MARK].find((each) => location.hash.startsWith(each));
  const values = mark && decode(location.hash.slice(mark.length));
  if (values?.constructor !== Object) return refusal("it is cut short or damaged");
  const refused = Object.keys(values).find((name) => !accepts(name, values[name]));
  if (refused !== undefined) return refusal(`its setting “${refused.slice(0, 60)}” is not one that this page offers`);
  const completed = "demand" in values ? values : { ...SHIFT_OF_LINES, ...values };
  return mark === MARK ? { values: completed } : fromFirstFormat(completed);
}

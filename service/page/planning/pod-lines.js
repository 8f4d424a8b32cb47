// The first four answers count every line of the export. This offers to count only those in the pod.

import { html } from "../common/dom.js";
import { readForm, writeForm } from "../form/form.js";
import { tableText } from "../form/upload.js";

/** Takes an answer of /order-lines. Random places say nothing about the pod. */
export function podLinesOffer({ placement, order_size: size, carousel_weights: shares }) {
  const values = {
    kind: "table",
    table: tableText(size),
    carousel_weights: shares.map((share) => (100 * share).toFixed(1)).join("; "),
  };
  const form = readForm();
  if (placement === "item" || Object.keys(values).every((name) => values[name] === form[name])) return null;
  const button = html(
    "button",
    { type: "button", class: "link", onclick: () => writeForm(values) },
    "Give them the order sizes and carousel shares of these lines",
  );
  const text = "The first four answers do not know where your lines are stored. ";
  return html("p", { class: "hint on-screen offer" }, text, button);
}

// The link and the curl command, and the buttons that copy them.

import { byId } from "../common/dom.js";
import { apiKey } from "../common/key.js";

const LONGEST_ARGUMENT = 30_000; // systems limit a command line, but not its input
const CONFIRM_MS = 2000;
let requests;

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function curlCommand({ path, body }) {
  const json = JSON.stringify(body);
  return [
    `curl ${quoted(new URL(path, location.href).href)} -H 'Content-Type: application/json'`,
    apiKey() && '-H "X-API-Key: $CAROUSEL_API_KEY"',
    json.length > LONGEST_ARGUMENT ? `-d @- <<'JSON'\n${json}\nJSON` : `-d ${quoted(json)}`,
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}

function showCurl() {
  const request = requests[byId("curl-request").value];
  byId("curl").value = request ? curlCommand(request) : "";
}

export function showLink(link) {
  byId("link").value = link;
}

export function showRequests(latest) {
  requests = latest;
  showCurl();
  byId("share").inert = false;
}

/** Keeps the last scenario from being copied in place of one that is still being worked out. */
export function suspendShare() {
  byId("share").inert = true;
}

async function copy(source) {
  try {
    await navigator.clipboard.writeText(source.value);
    return true;
  } catch {
    // Over plain HTTP, as on many a warehouse network, there is no navigator.clipboard.
    source.select();
    return document.execCommand("copy");
  }
}

byId("curl-request").addEventListener("change", showCurl);
for (const button of document.querySelectorAll("[data-copies]")) {
  const label = button.textContent;
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    button.textContent = (await copy(byId(button.dataset.copies))) ? "Copied" : "Press Ctrl+C";
    setTimeout(() => (button.textContent = label), CONFIRM_MS);
  });
}

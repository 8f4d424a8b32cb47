// Asks for the API key, and holds it for this tab.

import { byId } from "./dom.js";

const STORED_AS = `carousel-api-key:${location.pathname}`;

function unlessBlocked(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null; // with storage blocked, the key lasts until a reload
  }
}

let key = unlessBlocked((storage) => storage.getItem(STORED_AS)) ?? "";

export const apiKey = () => key;

export function askForKey() {
  byId("key-error").textContent = key ? "The service did not accept that key." : "";
  if (!byId("key-form").hidden) return;
  byId("key-form").hidden = false;
  byId("key").focus();
}

export function onKeyGiven(listener) {
  byId("key-form").addEventListener("submit", listener);
}

onKeyGiven((event) => {
  event.preventDefault();
  key = byId("key").value.trim();
  unlessBlocked((storage) => storage.setItem(STORED_AS, key));
  event.target.reset();
  event.target.hidden = true;
});

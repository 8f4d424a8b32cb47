// Calls the service. Paths are relative, so they keep whatever prefix the page has.

import { apiKey } from "./key.js";

const MOST_RETRIES = 3;
const LONGEST_PAUSE_SECONDS = 60;
// Enough for undoing a few edits. A long export is in the requests, so their size counts too.
const KEPT = { answers: 40, characters: 100e6, readings: 8 };
const answers = new Map();
const readingsByFile = new WeakMap();

/** A refusal, with the members of a problem document. */
export class Problem extends Error {
  constructor({ status = 0, detail, errors = [], columns = null }) {
    super(detail);
    Object.assign(this, { status, errors, columns });
  }
}

function pause(seconds, signal) {
  return new Promise((resolve, reject) => {
    setTimeout(resolve, 1000 * seconds);
    signal.addEventListener("abort", () => reject(signal.reason), { once: true });
  });
}

function keyHeader() {
  // A header holds bytes, and the service compares them with the key in UTF-8.
  const bytes = new TextEncoder().encode(apiKey());
  return bytes.length ? { "X-API-Key": String.fromCharCode(...bytes) } : {};
}

async function exchange(path, { isFile, ...options }, signal) {
  const response = await fetch(path, { ...options, signal }).catch(() => null);
  const body = await (response?.ok && isFile ? response.blob() : response?.json())?.catch(() => null);
  signal.throwIfAborted();
  if (!response) throw new Problem({ detail: "The service cannot be reached." });
  return { response, body };
}

async function call(path, options, task) {
  for (let retries = 0; ; retries += 1) {
    const { response, body } = await exchange(path, options, task.signal);
    const { ok, status, headers } = response;
    if (ok && body) return body;
    const seconds = Number(headers.get("Retry-After") ?? NaN);
    if (status !== 503 || retries === MOST_RETRIES || !(seconds <= LONGEST_PAUSE_SECONDS)) {
      const detail = body?.detail ?? `The service gave no usable answer (HTTP ${status}).`;
      throw new Problem({ ...body, status, detail });
    }
    await task.during(`The service is busy. Trying again in ${seconds} s`, pause(seconds, task.signal));
  }
}

const posting = (body, type) => ({ method: "POST", body, headers: { "Content-Type": type, ...keyHeader() } });
const asJson = (body) => posting(JSON.stringify(body), "application/json");
const keyOf = ({ path, body }) => path + JSON.stringify(body);

/** The same request always has the same answer, so the latest ones are kept. */
async function remembered(memory, most, key, task, ask) {
  const answer = await (memory.get(key) ?? ask());
  task.signal.throwIfAborted();
  memory.delete(key);
  memory.set(key, answer);
  const characters = () => [...memory.keys()].reduce((total, each) => total + each.length, 0);
  while (memory.size > most || characters() > KEPT.characters) memory.delete(memory.keys().next().value);
  return answer;
}

export const listStrategies = (task) => call("strategies", {}, task);

export const isAnswered = (request) => answers.has(keyOf(request));

export function solve(request, task) {
  return remembered(answers, KEPT.answers, keyOf(request), task, () => call(request.path, asJson(request.body), task));
}

/** The file that the service answers with. Without a `body`, the request is a GET. */
export const fetchFile = ({ path, body }, task) => call(path, { ...(body && asJson(body)), isFile: true }, task);

/** Sends an export to `path`. An undefined parameter is left out, and a list is repeated. */
export function sendExport(path, file, parameters, task) {
  const pairs = Object.entries(parameters).flatMap(([name, value]) => [value ?? []].flat().map((each) => [name, each]));
  const address = pairs.length ? `${path}?${new URLSearchParams(pairs)}` : path;
  if (!readingsByFile.has(file)) readingsByFile.set(file, new Map());
  const ask = () => call(address, posting(file, "application/octet-stream"), task);
  return remembered(readingsByFile.get(file), KEPT.readings, address, task, ask);
}

// Calls the service. Paths are relative, so they keep whatever prefix the page has.

import { apiKey } from "./key.js";

const MOST_RETRIES = 3;
const LONGEST_PAUSE_SECONDS = 60;
const ANSWERS_KEPT = 30;
const answers = new Map();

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

async function exchange(path, options, signal) {
  const response = await fetch(path, { ...options, signal }).catch(() => null);
  const body = await response?.json().catch(() => null);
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

function post(path, body, type, task) {
  return call(path, { method: "POST", body, headers: { "Content-Type": type, ...keyHeader() } }, task);
}

export const listStrategies = (task) => call("strategies", {}, task);

const keyOf = ({ path, body }) => path + JSON.stringify(body);

export const isAnswered = (request) => answers.has(keyOf(request));

/** The same request always has the same answer, so the latest ones are kept. */
export async function solve(request, task) {
  const key = keyOf(request);
  const answer = await (answers.get(key) ?? post(request.path, JSON.stringify(request.body), "application/json", task));
  task.signal.throwIfAborted();
  answers.delete(key);
  answers.set(key, answer);
  if (answers.size > ANSWERS_KEPT) answers.delete(answers.keys().next().value);
  return answer;
}

/** Sends an export to `path`. Parameters that are undefined are left out. */
export function sendExport(path, file, parameters, task) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== undefined));
  return post(`${query}` ? `${path}?${query}` : path, file, "application/octet-stream", task);
}

// The API's names, in the words of the page.

import { byId } from "./dom.js";

const LIST = new Intl.ListFormat("en-GB");

export const listed = (items) => LIST.format(items);

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const sentence = (text) => capitalised(text) + (/[.?!]$/.test(text) ? "" : ".");

export const counted = (count, noun, plural = `${noun}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

export function duration(seconds) {
  const [total, minutes] = [Math.round(seconds), Math.round(seconds / 60)];
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  if (minutes >= 10 || (total > 0 && total % 60 === 0)) return `${minutes} min`;
  return total >= 60 ? `${Math.floor(total / 60)} min ${total % 60} s` : `${total} s`;
}

export const strategyTitle = (name) => capitalised(name.replace("one_way", "one-way").replaceAll("_", " "));

/** The control for a field of the API. */
export const controlOf = (name) => document.querySelector(`[data-api="${CSS.escape(name)}"]`) ?? byId(name);

export const labelOf = (name) => controlOf(name)?.labels?.[0]?.firstChild.textContent;

const withoutExponents = (text) =>
  text.replace(/\b\d+e-\d+\b/g, (number) => Number(number).toLocaleString("en", { maximumSignificantDigits: 6 }));

function inWordsOfForm(text) {
  return withoutExponents(text)
    .replace(/\bchange_carousel(?= (after|when)_)/g, "the rule")
    .replace(/\b[a-z]+(_[a-z]+)+\b|(?<=\b[Ss]et )(where|day)\b/g, (name) => {
      const words = labelOf(name) ?? document.querySelector(`option[value="${name}"]`)?.text;
      return words ? `“${words}”` : name;
    });
}

/** Swaps names such as `pick_cv` and `after_stop` for what the form calls them. What is quoted from a file stays. */
export const inPlainWords = (text) =>
  text.replace(/"[^"]*"|[^"]+/g, (part) => (part[0] === '"' ? part : inWordsOfForm(part)));

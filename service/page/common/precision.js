// Numbers with no more digits than their error supports.

const powerOf = (value) => Math.floor(Math.log10(Math.abs(value)));

/** The last digit shown is worth at least `error`; `mostDigits` keeps exact values readable. */
export function rounded(value, error, mostDigits = 4, scale = value) {
  if (scale === 0) return "0";
  const supported = Math.max(Math.ceil(Math.log10(error)), powerOf(scale) + 1 - mostDigits);
  const place = Math.min(supported, powerOf(scale)); // the first digit always stays
  const decimals = Math.min(Math.max(-place, 0), 20);
  const nearest = Math.round(value / 10 ** place) * 10 ** place;
  return nearest.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const errorOf = (result, field) => result[field] * result.accuracy.relative_error;

/** Three digits, so that a rough answer shows what an edit did, and a fourth if the error allows. */
export function figure(result, field) {
  const thirdDigit = 10 ** (powerOf(result[field]) - 2);
  return rounded(result[field], Math.min(errorOf(result, field), thirdDigit / 2));
}

export const whole = (value) => Math.round(value).toLocaleString("en");

const jointError = (one, other) => errorOf(one, "orders_per_hour") + errorOf(other, "orders_per_hour");

export function areTied(one, other) {
  return Math.abs(one.orders_per_hour - other.orders_per_hour) <= jointError(one, other);
}

/** How far `result` is from `base` in orders an hour, as a percentage without a sign. */
export function percentApart(result, base) {
  const percent = Math.abs(100 * (result.orders_per_hour / base.orders_per_hour - 1));
  if (percent < 0.01) return "<0.01%";
  const error = (100 * jointError(result, base)) / base.orders_per_hour;
  return `${rounded(percent, Math.max(error, 0.1))}%`;
}

/** A share of 1 in whole percent, or in tens where `error` asks for it. */
export function percent(share, error = 0) {
  const step = error > 0.01 ? 10 : 1;
  const nearest = Math.round((100 * share) / step) * step;
  return nearest === 0 && share > 1e-9 ? `<${step}%` : `${nearest}%`;
}

/** Rounded up, so that it stays a bound. */
export function errorBound(relativeError) {
  const percentage = Math.max(100 * relativeError, 0.01);
  const unit = 10 ** powerOf(percentage);
  return `${rounded(Math.ceil(percentage / unit - 1e-9) * unit, 0, 1)}%`;
}

/** A gain in percent, with its sign. */
export const signedPercent = (gain) => `${gain < 0 ? "−" : "+"}${Math.abs(gain).toFixed(1)}%`;

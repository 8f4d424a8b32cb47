// Numbers as people write them: with a decimal point or comma, and with marks between thousands.

const NOTATIONS = [
  { decimal: ".", grouped: /^[1-9]\d{0,2}([,\s'’])\d{3}(\1\d{3})*(?=\.|$)/ },
  { decimal: ",", grouped: /^[1-9]\d{0,2}([.\s'’])\d{3}(\1\d{3})*(?=,|$)/ },
];
const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Decimals or thousands, as in 2.642 and 2,642. */
export const isTwoFaced = (text) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);

function valueIn({ decimal, grouped }, text) {
  const ungrouped = text.replace(grouped, (digits) => digits.replace(/\D/g, ""));
  if (decimal === "," && ungrouped.includes(".")) return NaN;
  const plain = ungrouped.replace(decimal, ".");
  return PLAIN.test(plain) ? Number(plain) : NaN;
}

/** The values of `cells` in each notation that fits them all, the decimal point first. */
export function readingsOf(cells) {
  return NOTATIONS.map((notation) => cells.map((cell) => valueIn(notation, cell))).filter((values) =>
    values.every(Number.isFinite),
  );
}

export const isNumber = (text) => readingsOf([text]).length > 0;

/** Text that has only one reading: 2.642 becomes 2.6420. */
export const unmistakable = (value) => (isTwoFaced(`${value}`) ? `${value}0` : `${value}`);

function singleReadings(text) {
  const values = readingsOf([text]).flat();
  if (!values.length) throw new SyntaxError("must be a number");
  return values;
}

export function parseDecimal(text) {
  if (isTwoFaced(text) && text.includes(",")) {
    throw new SyntaxError(`write ${text.replace(",", "")} or ${text.replace(",", ".")}, whichever you mean`);
  }
  return singleReadings(text)[0];
}

/** A count has no decimals, so both 6,000 and 6.000 are six thousand. */
export const parseCount = (text) => Math.max(...singleReadings(text));

/** Takes off what people cannot see, and the wrappers that keep a spreadsheet from reading digits as a number. */
export function cleanCell(value: string): string {
  const visible = /^[ -~]*$/.test(value)
    ? value
    : value
        .normalize("NFC")
        .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, "")
        .replace(/\p{Zs}/gu, " ");
  return visible
    .trim()
    .replace(/^="([^"]*)"$/, "$1")
    .replace(/^'(?=[+\d][^']*$)/, "");
}

/** A title or a typed choice reduced to its letters and digits, for comparing. */
export function looseKey(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** A, B, … Z, AA, from an index counted from 0. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** `#N/A` and its kin, or the hashes that stand for a number too wide for its column. */
export function isSpreadsheetError(text: string): boolean {
  return /^#(N\/A|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!|NAME\?|##+)$/.test(text);
}

/** Whether a spreadsheet has shown a number as something like 1.63296E+09. */
export function isScientific(text: string): boolean {
  return /^\+?\d([.,]\d+)?E[+-]?\d{1,2}$/i.test(text);
}

/** Scientific notation written out, but only if it kept every digit down to `decimals` places. Other text is unchanged. */
export function withoutExponent(text: string, decimals = 0): string {
  if (!isScientific(text)) return text;
  const [mantissa, exponent] = text.split(/e/i) as [string, string];
  const digits = "0".repeat(Math.max(0, -Number(exponent))) + mantissa.replace(/\D/g, "");
  const point = Math.max(0, Number(exponent)) + 1;
  if (digits.length < point + decimals) return text;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return digits.slice(0, point) + (fraction && (mantissa.includes(",") ? "," : ".") + fraction);
}

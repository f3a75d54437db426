import { bad, good, quote, type Reading } from "../records";
import { isScientific, withoutExponent } from "../sheets/cell";

/** Only 0800 and some 01 areas still have ten-digit numbers, and never the cities of 011x and 01x1. */
const NATIONAL = /^0([1-9]\d{9}|1[2-9][02-9]\d{6}|800\d{6})$/;

/** Undoes a spreadsheet's formatting of a number, where that has kept every digit. */
function unformat(text: string): string {
  if (isScientific(text)) return withoutExponent(text);
  if (/^[1-9]\d{0,2}(,\d{3}){2,}(\.00?)?$/.test(text)) return text.replace(/,|\.\d+/g, "");
  return text.replace(/^(\d{9,})[.,]00?$/, "$1");
}

/** A UK number as people type it, in the form that CPS files carry: digits only, with the leading zero. */
export function readPhoneNumber(typed: string): Reading<string> {
  const text = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^('|tel:\s*)/i, "");
  if (text === "") return bad("Enter a telephone number.");
  const plain = unformat(text);
  if (isScientific(plain)) {
    return bad(
      `${quote(text)} is in scientific notation, so the number's last digits are lost. ` +
        "Format the column as text and enter it again.",
    );
  }

  const compact = plain.replace(/[\s()./\p{Pd}]/gu, "");
  if (!/^\+?\d+$/.test(compact)) return bad(`${quote(text)} is not a telephone number, such as 01632 960123.`);
  // A spreadsheet takes the plus off +44 as it does the zero off 01.
  const afterCountryCode = /^(?:\+44|0044|44(?=\d{9}))0?(\d*)$/.exec(compact)?.[1];
  if (afterCountryCode === undefined && /^(\+|00)/.test(compact)) return bad(`${quote(text)} is not a UK number.`);
  const lostZero = afterCountryCode === undefined && !compact.startsWith("0");
  const number = afterCountryCode !== undefined ? `0${afterCountryCode}` : lostZero ? `0${compact}` : compact;

  if (!NATIONAL.test(number)) {
    const fault = number.length > 11 ? "too many" : "too few";
    return bad(`${quote(text)} has ${fault} digits. A UK number has 11 with its area code, or 10 in a few areas.`);
  }
  if (number.startsWith("07")) return good(number, `${number} is not a fixed line, so it is unlikely to have CPS.`);
  return good(number, lostZero ? `${quote(text)} has lost its leading zero, and is read as ${number}.` : undefined);
}

export const PARTIES = { cpsOperator: "742", accessOperator: "018" };

export const bytesOf = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "latin1"));
export const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

/** A record of `total` bytes, with each text at the offset that section 7 prints and spaces elsewhere. */
export function record(total: number, fields: Record<number, string>): string {
  let text = `${" ".repeat(total - 2)}\r\n`;
  for (const [offset, part] of Object.entries(fields)) text = overwrite(text, Number(offset), part);
  return text;
}

export function overwrite(text: string, offset: number, part: string): string {
  return text.slice(0, offset) + part + text.slice(offset + part.length);
}

const zeros = (count: number): string => "0".repeat(count);

/** One sound file of each type, laid out without the tables under test. */
// prettier-ignore
export const FILES = {
  "U000031R.742":
    record(93, { 0: "02", 2: "742", 5: "000031", 11: "0002", 15: "018", 18: "R" }) +
    record(93, {
      0: "02", 2: "A", 3: "742", 6: "FEN", 9: "D1", 13: "FN000417", 21: "0", 22: "00005512", 30: "01632960417",
      42: "20270315", 50: "8742", 54: "D", 55: "0001", 59: "0002", 63: zeros(8), 71: "LS1", 75: "4ZZ",
    }) +
    record(93, {
      0: "02", 2: "I", 3: "742", 6: "FEN", 13: "FN418", 21: "0", 22: zeros(8), 30: "02079460418",
      50: "8742", 54: "B", 55: zeros(4), 59: zeros(4), 63: "00090210",
    }),
  "U000008H.742":
    record(58, { 0: "01", 2: "742", 5: "000008", 11: "018", 14: "H", 15: "000031", 21: "R", 22: "20270701003005" }),
  "U000009H.018":
    record(58, { 0: "01", 2: "018", 5: "000009", 11: "742", 14: "H", 15: "000005", 21: "N", 22: "20270104233005" }),
  "U000002F.742":
    record(84, {
      0: "01", 2: "742", 5: "000002", 11: "018", 14: "F", 15: "000031", 21: "R", 22: "8006", 26: "8009", 30: zeros(32),
    }),
  "U000044S.742":
    record(135, { 0: "02", 2: "742", 5: "000044", 11: "0002", 15: "018", 18: "S" }) +
    record(135, {
      0: "02", 2: "H", 3: "742", 6: "FEN", 9: "D1", 13: "FN000417", 21: "0", 22: "00005512", 30: "01632960417",
      42: "4", 43: "20270315", 51: "061500", 57: "20270316", 65: zeros(40), 105: "0001", 109: "0002",
    }) +
    record(135, {
      0: "02", 2: "H", 3: "742", 13: "FN418", 21: "3", 22: zeros(8), 30: "02079460418", 42: "1", 51: zeros(6),
      57: "20270302", 65: "0029", 69: "0042", 73: zeros(32), 105: zeros(4), 109: zeros(4), 113: "B",
    }),
  "U000005N.018":
    record(70, { 0: "02", 2: "018", 5: "000005", 11: "0001", 15: "742", 18: "N" }) +
    record(70, {
      0: "02", 2: "T", 3: "742", 6: "FEN", 9: "018", 12: "00090210", 20: "20270401", 28: "140000", 34: "A", 35: "C",
      36: "01632960419", 48: "WLD",
    }),
  "U000003A.742":
    record(99, { 0: "01", 2: "742", 5: "000003", 11: "0001", 15: "018", 18: "A" }) +
    record(99, {
      0: "01", 2: "C", 3: "742", 6: "FEN", 9: "D1", 13: "FN000417", 21: "0", 22: "01632960417", 34: "018", 37: "0007",
      41: zeros(36),
    }),
};

export type FileName = keyof typeof FILES;
export const ORDERS = FILES["U000031R.742"];

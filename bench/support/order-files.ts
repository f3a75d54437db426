import {
  gs1CheckDigit,
  writeInterchange,
  type EdiFormat,
  type MessageToWrite,
  type SegmentToWrite,
} from "@/lib/formats";

const WORDS =
  "Atlas Harbour Winter Garden Lantern Orchard River Night Keeper's Copper Field Guide Letters Salt North House".split(
    " ",
  );

let seed = 1;
const upTo = (most: number): number => 1 + ((seed = (seed * 48271) % 2147483647) % most);
const gs1 = (digits: string): string => digits + gs1CheckDigit(digits);
const place = (): string => gs1(String(952000000000 + upTo(9999)));
const day = (): string => `26${String(upTo(12)).padStart(2, "0")}${String(upTo(28)).padStart(2, "0")}`;

interface Line {
  n: string;
  ean: string;
  title: string;
  quantity: string;
  pence: number;
}

const line = (_: unknown, i: number): Line => ({
  n: String(i + 1),
  ean: gs1(String(978190000000 + upTo(999999))),
  title: Array.from({ length: 1 + upTo(3) }, () => WORDS[upTo(WORDS.length) - 1]).join(" "),
  quantity: String(upTo(200)),
  pence: 99 + upTo(5000),
});

// prettier-ignore
const ORDERS: Record<EdiFormat, (number: string, lines: Line[]) => SegmentToWrite[]> = {
  tradacoms: (number, lines) => [
    ["CLO", place()], ["ORD", [number, "", day()]], ["DIN", day()],
    ...lines.flatMap(({ n, ean, title, quantity, pence }): SegmentToWrite[] => [
      ["OLD", n, ean, "", "", "1", quantity, `${pence}00`, "", "N", title], ["DNB", n, "1", "", ["082", `${number}/${n}`]]]),
    ["OTR", String(lines.length)]],
  edifact: (number, lines) => [
    ["BGM", "220", number, "9"], ["DTM", ["137", `20${day()}`, "102"]], ["NAD", "BY", [place(), "", "9"]], ["NAD", "SU", [place(), "", "9"]],
    ...lines.flatMap(({ n, ean, title, quantity, pence }): SegmentToWrite[] => [
      ["LIN", n, "", [ean, "EN"]], ["IMD", "F", "", ["", "", "", title]], ["QTY", ["21", quantity]], ["PRI", ["AAA", (pence / 100).toFixed(2)]]]),
    ["UNS", "S"], ["CNT", ["2", String(lines.length)]]],
  x12: (number, lines) => [
    ["BEG", "00", "SA", number, "", `20${day()}`], ["DTM", "002", `20${day()}`], ["N1", "ST", "Quayside Books", "UL", place()],
    ...lines.flatMap(({ n, ean, title, quantity, pence }): SegmentToWrite[] => [
      ["PO1", n, quantity, "EA", (pence / 100).toFixed(2), "", "EN", ean], ["PID", "F", "", "", "", title]]),
    ["CTT", String(lines.length)]],
};

// prettier-ignore
const asOrderFile = (orders: MessageToWrite[]): MessageToWrite[] => [
  { type: "ORDHDR", segments: [["TYP", "0430"], ["SDT", place()], ["CDT", place()], ["FIL", "1", "1", day()]] },
  ...orders,
  { type: "ORDTLR", segments: [["OFT", String(orders.length)]] },
];

/** Orders repeat after this many lines, which is about a megabyte. */
const DISTINCT_LINES = 10_000;

/** About `size` bytes of valid orders with varied values, the same on every run. */
export function orderFile(format: EdiFormat, lines: number, size: number): Buffer {
  seed = 1;
  const order = (_: unknown, i: number): MessageToWrite => ({
    type: format === "x12" ? "850" : "ORDERS",
    segments: ORDERS[format](`PO${100000 + i}`, Array.from({ length: lines }, line)),
  });
  const distinct = Array.from({ length: DISTINCT_LINES / lines }, order);
  const write = (count: number): string => {
    const orders = Array.from({ length: count }, (_, i) => distinct[i % distinct.length]!);
    const messages = format === "tradacoms" ? asOrderFile(orders) : orders;
    // The control number has no leading zero, which node-x12 would drop.
    return writeInterchange({
      format,
      sender: { id: place() },
      receiver: { id: place() },
      control: "100000001",
      date: new Date(0),
      messages,
    });
  };
  return Buffer.from(write(Math.ceil((size * 100) / write(100).length)));
}

import { addDays } from "@/lib/platform/time";
import { cpsNumberOf, type Crowd, DAYS, FIRST, MAILBOXES, phoneOf, productOf, SECOND_DESK } from "./shape";

/** Where the smaller installation cannot fill a page, both are asked for this many, so that both draw as much. */
const FEW = "limit=15";

/**
 * What a person opens, each with the requests that it makes and something that the first answer must hold.
 * Each `turn` is about another file, order and day.
 */
export function visits({ size, end }: Crowd, turn: number): Record<string, [holds: string, ...paths: string[]]> {
  // It is followed as an order, was delivered, and lies in the older half.
  const n = 1001 + 50 * ((turn * 7919) % Math.floor(size / 100 - 20));
  const [order, control, name] = [String(FIRST.order + n), String(FIRST.control + n), `orders-${n}.edi`];
  const day = addDays(end.toISOString().slice(0, 10), -DAYS / 2 - (turn % 60));
  const onDay = `from=${day}&to=${day}`;
  const halfWay = `${size}-${end.getTime() - (DAYS / 2) * 86_400_000}`;
  const [ROW, CPS_ROW, TRADE_ROW] = ["/files/", "/cps/orders/", "/trade/orders/"].map((path) => `href="${path}`) as [
    string,
    string,
    string,
  ];
  const [ENTRY, NOTHING] = ["ORDERS", "Nothing matches"];
  return {
    Overview: ["Waiting too long", "/"],
    Mailboxes: ["BOX001", "/mailboxes"],
    "Queue: pending": [ENTRY, "/mailboxes/BOX001"],
    "Queue: done": [ENTRY, "/mailboxes/BOX001?queue=done"],
    "Queue: all pending": [ENTRY, "/entries"],
    "Queue: half-way down": [ENTRY, `/entries?queue=done&after=${halfWay}`],
    "Queue: a day long past": [ENTRY, `/entries?queue=done&${onDay}`],
    "Queue: a reference": [ENTRY, `/entries?queue=done&reference=${control}`],
    "Queue: a status that none has": ["No entry matches", "/entries?queue=done&state=expired"],
    Held: ["No mailbox has the identity", `/held?${FEW}`],
    Files: [ROW, "/files"],
    "Files: half-way down": [ROW, `/files?after=${size / 2}`],
    "Files: a mailbox": [ROW, "/files?mailbox=BOX150"],
    "Files: a day long past": [ROW, `/files?${onDay}&${FEW}`],
    "Files: held": [ROW, `/files?status=held&${FEW}`],
    "Files: with errors": [ROW, "/files?status=errors"],
    "Files: a name": [`${ROW}${n}"`, `/files?q=${name}`],
    "Files: a control reference": [`${ROW}${n}"`, `/files?q=${control}`],
    "Files: a format that none has": ["No file matches", "/files?format=x12"],
    "A file": [name, `/files/${n}`, `/api/v1/files/${n}/segments`],
    "CPS orders": [CPS_ROW, "/cps"],
    "CPS orders: half-way down": [CPS_ROW, `/cps?after=${size / 2}`],
    "CPS orders: a desk's rejected": [CPS_ROW, `/cps?desk=${SECOND_DESK}&stage=rejected&${FEW}`],
    "CPS orders: overdue": [CPS_ROW, "/cps?attention=overdue&limit=3"],
    "CPS orders: a day long past": [CPS_ROW, `/cps?${onDay}&${FEW}`],
    "CPS orders: a phone number": [cpsNumberOf(n), `/cps?q=${phoneOf(n)}`],
    "A CPS order": [cpsNumberOf(n), `/cps/orders/${n}`],
    "Trade orders": [TRADE_ROW, "/trade"],
    "Trade orders: late": [TRADE_ROW, `/trade?list=late&${FEW}`],
    "Trade orders: a month long past": [TRADE_ROW, `/trade?from=${addDays(day, -29)}&to=${day}`],
    "Trade orders: a number": [`${TRADE_ROW}${n}"`, `/trade?q=${order}`],
    "A trade order": [productOf(n), `/trade/orders/${n}`],
    "Search: an order number": [name, `/search?q=${order}`],
    "Search: part of one": [name, `/search?q=${order.slice(0, -1)}`],
    "Search: a phone number as typed": [cpsNumberOf(n), `/search?q=%2B44+${phoneOf(n).slice(1)}`],
    "Search: part of a hash": ["orders-1001.edi", "/search?q=711ac4e3c112"],
    "Search: one digit": ["orders-7.edi", "/search?q=7"],
    "Search: three digits": [ROW, "/search?q=123"],
    "Search: in every file": [ROW, "/search?q=.edi"],
    "Search: in every CPS order": [CPS_ROW, "/search?q=01632"],
    "Search: a sender's identity": [ROW, `/search?q=${FIRST.identity + 150}`],
    "Search: held files": [ROW, "/search?q=.edi&status=file.held"],
    "Search: rejected CPS orders": [CPS_ROW, "/search?q=01632&status=cpsOrder.rejected"],
    "Search: a day long past": [ROW, `/search?q=.edi&from=${addDays(day, -2)}&to=${day}`],
    "Search: a partner with none": [NOTHING, `/search?q=.edi&partner=${MAILBOXES}`],
    "Search: a person who sent nothing": [NOTHING, "/search?person=nobody"],
    "Search: in nothing": [NOTHING, "/search?q=zzz-404"],
    "Ctrl-K: an order number": [order, `/api/console/find?q=${order}`],
    "Ctrl-K: a phone number": [cpsNumberOf(n), `/api/console/find?q=${phoneOf(n)}`],
  };
}

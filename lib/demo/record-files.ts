import {
  charsetNamed,
  returnsFileName,
  writePrintFile,
  writeReturns,
  writeUniformAck,
  writeUniformOrder,
} from "@/lib/formats";
import type { PrintPage, ReturnsToWrite } from "@/lib/formats";
import { saveDeliveryForm } from "@/lib/mail/delivery/delivery-forms";
import { uploadTranslateTable } from "@/lib/mail/delivery/translate-tables";
import { HOUR, later } from "@/lib/platform/time";
import { BOOK_TRADE, HARBOURSIDE, LARKFIELD, PAINT_TRADE, US_TRADE } from "./companies";
import type { Script } from "./script";
import { send } from "./traffic";

const dayOf = (at: Date): string => at.toISOString().slice(0, 10);

function returnsRequest(at: Date, requestNumber: string): ReturnsToWrite {
  const parties = { customerGln: HARBOURSIDE.id, customerName: HARBOURSIDE.name, supplierName: LARKFIELD.name };
  const lines = BOOK_TRADE.products.slice(0, 4).map(({ code, description }, index) => ({
    isbn: code,
    title: description.slice(0, 40),
    quantity: 2 + index * 3,
    ...(index === 2 ? { reason: "B31", faultCode: "D01", invoiceNumber: "88412" } : { reason: "B00" }),
  }));
  return { kind: "request", header: { ...parties, requestNumber, date: dayOf(at) }, lines };
}

function stockReport(script: Script, at: Date): PrintPage[] {
  const row = (code: string, name: string, ...figures: (string | number)[]): string =>
    code.padEnd(16) + name.padEnd(40) + figures.map((figure) => String(figure).padStart(12)).join("");
  const titles = row("PRODUCT", "DESCRIPTION", "IN STOCK", "ON ORDER", "PRICE");
  return ["NORTH DEPOT", "SOUTH DEPOT", "EXPORT BAY"].map((depot, index) => [
    [`${`OAKHOLLOW PAINTS  STOCK AT ${dayOf(at)}  ${depot}`.padEnd(86)}PAGE ${index + 1}`],
    [],
    [titles, titles.replace(/\S/g, "_")],
    [],
    ...PAINT_TRADE.products.map(({ code, description, pence }) => [
      row(code, description, script.between(0, 900), script.between(0, 20) * 12, `£${(pence / 100).toFixed(2)}`),
    ]),
  ]);
}

/** Code page 500, with the two brackets changed over, as an old system might have it. */
function houseTable(): string {
  const [windows, ebcdic] = [charsetNamed("iso-8859-1"), charsetNamed("ibm500")];
  const all = windows.decoder().push(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const swapped = [...all.replace(/[[\]]/g, (bracket) => (bracket === "[" ? "]" : "["))];
  return Buffer.from(swapped.map((character) => ebcdic.encode(character.charCodeAt(0))![0]!)).toString("base64");
}

/** Files of records, a printed report, and partners who need their files in a form of their own. */
export function planRecordFiles(script: Script): void {
  const ago = (hours: number): Date => later(script.now, -hours * HOUR);
  const post = (hours: number, mailbox: string, to: string, name: string, filename: string, text: string): void =>
    script.at(ago(hours), (ctx) => send(ctx, { mailbox, filename, text }, { to, name }));

  script.at(ago(60), (ctx) => uploadTranslateTable(ctx, { name: "DEPOT500", content: houseTable() }));
  const mainframe = { charset: "ibm285", recordLength: 80, handling: "stream" } as const;
  script.at(ago(59), (ctx) => saveDeliveryForm(ctx, { mailbox: "OAKHOLLOW", form: mainframe }));
  script.at(ago(58), (ctx) =>
    saveDeliveryForm(ctx, { mailbox: "THISTLE", form: { lineEnd: "crlf", deliveryAck: true } }),
  );

  const sound = returnsRequest(ago(52), "41");
  post(52, "HARBOUR", "LARKFIELD", "RETURNS", returnsFileName(sound), writeReturns(sound));
  const faulty = returnsRequest(ago(0.9), "42");
  post(0.9, "HARBOUR", "LARKFIELD", "RETURNS", returnsFileName(faulty), writeReturns(faulty).replace("|D01|", "||"));

  const lines = US_TRADE.products.slice(0, 3).map(({ code }, at) => ({ lineNumber: at + 1, quantity: 12, upc: code }));
  const order = { orderNumber: "7710", release: "RE", waiveMinimums: false, account: "p2040", store: "3" } as const;
  const placed = writeUniformOrder({ ...order, date: dayOf(ago(50)), shipMethod: "UPSG", lines });
  post(50, "PRAIRIE", "MILLBROOK", "ORDER", "p2040-3_edi_7710.txt", placed);
  const answer = writeUniformAck({
    ...order,
    status: "AE",
    salesOrderNumber: "S5521",
    lines: [{ lineNumber: 2, code: "DISC" }],
  });
  post(26, "MILLBROOK", "PRAIRIE", "ACK", "p2040-3_edi_7710_ack.txt", answer);

  post(1.3, "OAKHOLLOW", "THISTLE", "STOCK", "stock-report.prn", writePrintFile(stockReport(script, ago(1.3))));
}

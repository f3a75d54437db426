import { setImmediate } from "node:timers/promises";
import bwip from "bwip-js/node";
import PdfDocument from "pdfkit";
import { z } from "zod";
import { charsetNamed, type Delivery, type DeliveryLine, type TradeParty } from "@/lib/formats";
import { sum } from "@/lib/formats/grammar/decimal";
import type { Download } from "@/lib/mail/files/download";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { id } from "@/lib/platform/fields";
import { groupBy } from "@/lib/platform/group-by";
import { formatDay } from "@/lib/platform/time";
import { counted } from "@/lib/platform/words";
import { productCode } from "../keys";
import { getDocument } from "../orders/get-order";

type Pdf = InstanceType<typeof PdfDocument>;
type Pallet = [id: string, contents: { line: DeliveryLine; quantity?: string }[]];

const MM = 72 / 25.4;
/** GS1's least bar width and height for a logistic label. */
const [MODULE, BAR_HEIGHT] = [0.5 * MM, 32 * MM];
const LINES_ON_LABEL = 3;

const isSscc = (code: string): boolean => /^\d{18}$/.test(code);
const nameOf = ({ name, code, gln }: TradeParty = {}): string => [name, code ?? gln].filter(Boolean).join(", ");
const placeOf = ({ deliverTo, buyer }: Delivery): string =>
  [nameOf(deliverTo) || nameOf(buyer), ...(deliverTo?.address ?? []), deliverTo?.postcode].filter(Boolean).join(", ");
const ordersOn = ([, contents]: Pallet): string =>
  [...new Set(contents.map(({ line }) => line.orderNumber))].join(", ");

/** Helvetica is in every PDF reader, but has only the characters of Windows-1252. */
function write(
  pdf: Pdf,
  text: string,
  [x, y, width, height]: number[],
  size: number,
  options: { bold?: boolean; align?: "center" | "right" } = {},
): void {
  const font = charsetNamed("windows-1252");
  const printable = text.replace(/[^ -~]/gu, (mark) =>
    mark > "\x9f" && font.encode(mark.codePointAt(0)!) ? mark : "?",
  );
  pdf.font(options.bold ? "Helvetica-Bold" : "Helvetica").fontSize(size);
  pdf.text(printable, x! * MM, y! * MM, {
    width: width! * MM,
    height: height ? height * MM : size * 1.3,
    ellipsis: true,
    align: options.align,
  });
}

function rule(pdf: Pdf, x: number, y: number, width: number): void {
  pdf
    .lineWidth(0.5)
    .moveTo(x * MM, y * MM)
    .lineTo((x + width) * MM, y * MM)
    .stroke();
}

/** GS1-128 under application identifier 00, drawn as shapes so that it is sharp on any printer. */
function drawBarcode(pdf: Pdf, code: string, y: number): void {
  const symbol = isSscc(code)
    ? { bcid: "code128", text: `^FNC100${code}`, parsefnc: true }
    : { bcid: "code128", text: code };
  const [{ sbs: widths }] = bwip.raw(symbol) as unknown as [{ sbs: number[] }];
  const modules = widths.reduce((total, width) => total + width, 0);
  // Ten modules stay clear on each side.
  const module = Math.min(MODULE, pdf.page.width / (modules + 24));
  let x = (pdf.page.width - modules * module) / 2;
  widths.forEach((width, at) => {
    if (at % 2 === 0) pdf.rect(x, y * MM, width * module, BAR_HEIGHT);
    x += width * module;
  });
  pdf.fill("black");
}

function drawLabel(pdf: Pdf, notice: Delivery, pallet: Pallet, place: string): void {
  const [code, contents] = pallet;
  pdf.addPage({ size: "A6", margin: 0 });
  const box = (label: string, value: string, [x, y, width, height]: number[], size = 11): void => {
    write(pdf, label, [x!, y!, width!], 7);
    write(pdf, value, [x!, y! + 3.5, width!, height ?? 0], size, { bold: true });
  };
  box("FROM", nameOf(notice.supplier), [6, 6, 93]);
  box("TO", placeOf(notice), [6, 17, 93, 14]);
  box("ASN", notice.number, [6, 36, 55]);
  box("PALLET", place, [64, 36, 35]);
  box("ORDER", ordersOn(pallet), [6, 47, 55]);
  box("DELIVERY", notice.deliveryDate ? formatDay(notice.deliveryDate) : "", [64, 47, 35]);
  const listed = contents.map(
    ({ line: { product }, quantity = "" }) =>
      `${quantity} x ${product.gtin ?? ""} ${product.description ?? (product.gtin ? "" : productCode(product))}`,
  );
  const shown = listed.length > LINES_ON_LABEL ? [`Mixed: ${counted(listed.length, "line")}`] : listed;
  write(pdf, "CONTENTS", [6, 60, 93], 7);
  shown.forEach((text, at) => write(pdf, text, [6, 64 + at * 4.5, 93], 9));
  box(isSscc(code) ? "SSCC" : "PALLET ID", code, [6, 83, 93], 18);
  for (const y of [15, 34, 58, 81, 97]) rule(pdf, 6, y, 93);
  drawBarcode(pdf, code, 101);
  write(pdf, isSscc(code) ? `(00) ${code}` : code, [6, 135, 93], 11, { align: "center" });
}

const ROWS_ON_PAGE = 28;

function drawManifest(pdf: Pdf, notice: Delivery, pallets: Pallet[], from: number): void {
  pdf.addPage({ size: "A4", margin: 0 });
  write(pdf, "Delivery manifest", [18, 18, 120], 18, { bold: true });
  write(pdf, `Page ${from / ROWS_ON_PAGE + 1} of ${Math.ceil(pallets.length / ROWS_ON_PAGE)}`, [142, 20, 50], 9, {
    align: "right",
  });
  const facts = {
    ASN: notice.number,
    From: nameOf(notice.supplier),
    To: placeOf(notice),
    Delivery: notice.deliveryDate ? formatDay(notice.deliveryDate) : "Not given",
    Load: counted(pallets.length, "handling unit"),
  };
  Object.entries(facts).forEach(([label, value], at) => {
    write(pdf, label, [18, 31 + at * 6, 22], 10);
    write(pdf, value, [40, 31 + at * 6, 152], 10, { bold: true });
  });
  const row = (y: number, [number, code, orders, lines, quantity]: string[], bold = false): void => {
    write(pdf, number!, [18, y, 12], 10, { bold });
    write(pdf, code!, [30, y, 55], 10, { bold });
    write(pdf, orders!, [85, y, 65], 10, { bold });
    write(pdf, lines!, [150, y, 18], 10, { bold, align: "right" });
    write(pdf, quantity!, [168, y, 24], 10, { bold, align: "right" });
    rule(pdf, 18, y + 4.8, 174);
  };
  row(66, ["No.", "Handling unit", "Order", "Lines", "Quantity"], true);
  pallets.slice(from, from + ROWS_ON_PAGE).forEach((pallet, at) => {
    const [code, contents] = pallet;
    row(73 + at * 7, [
      `${from + at + 1}`,
      code,
      ordersOn(pallet),
      `${contents.length}`,
      sum(contents.map(({ quantity }) => quantity)),
    ]);
  });
  write(pdf, "Received by ______________________________    Date ______________", [18, 277, 174], 10);
}

export const printRequest = z.object({ id, sheet: z.enum(["labels", "manifest"], "Choose labels or manifest.") });

/** A delivery notice's pallet labels, one A6 page each, or the manifest of its load. */
export async function printPallets(ctx: Context, input: z.input<typeof printRequest>): Promise<Download> {
  const { sheet, ...which } = parseInput(printRequest, input);
  const { document: notice } = await getDocument(ctx, which);
  if (notice.kind !== "delivery") throw new Refusal("invalid", "Only a delivery notice has labels and a manifest.");
  const packed = notice.lines.flatMap((line) => (line.packages ?? []).map((each) => ({ ...each, line })));
  const pallets: Pallet[] = [...groupBy(packed, (each) => each.id)].sort(([a], [b]) => a.localeCompare(b));
  if (pallets.length === 0) throw new Refusal("conflict", `Delivery ${notice.number} lists no pallets.`);
  const odd = sheet === "labels" && pallets.find(([code]) => !/^[ -~]{1,40}$/.test(code));
  if (odd) throw new Refusal("conflict", `The pallet identifier "${odd[0].slice(0, 40)}" cannot be put in a barcode.`);

  async function* pages(delivery: Delivery): AsyncGenerator<Uint8Array> {
    const pdf = new PdfDocument({
      autoFirstPage: false,
      info: { Title: `${delivery.number} ${sheet}`, CreationDate: ctx.clock.now() },
    });
    for (let at = 0; at < pallets.length; at += sheet === "labels" ? 1 : ROWS_ON_PAGE) {
      if (sheet === "labels") drawLabel(pdf, delivery, pallets[at]!, `${at + 1} of ${pallets.length}`);
      else drawManifest(pdf, delivery, pallets, at);
      const written = pdf.read() as Buffer | null;
      if (written) yield written;
      await setImmediate();
    }
    pdf.end();
    yield* pdf as AsyncIterable<Buffer>;
  }
  return { filename: `${sheet}-${notice.number.replace(/\W+/g, "-")}.pdf`, bytes: pages(notice) };
}

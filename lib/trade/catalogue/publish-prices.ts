import { z } from "zod";
import type { PriceLine } from "@/lib/formats";
import { bad, good, quote, type Reading } from "@/lib/formats/records";
import { dateColumnReader, readSheet, type SheetFinding } from "@/lib/formats/sheets";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput, Refusal } from "@/lib/platform/errors";
import { day, optional } from "@/lib/platform/fields";
import { groupBy } from "@/lib/platform/group-by";
import { counted } from "@/lib/platform/words";
import { postLetter, type Sent } from "../answer/post-letter";
import { findRoute } from "../answer/route";
import { between } from "../answer/schemas";
import { writeEdi } from "../answer/write-edi";
import { codeKey, productCode } from "../keys";
import { readToday } from "../orders/list-orders";
import { takeTurns } from "../orders/settle-orders";
import { DESCRIPTION_COLUMN, priceReader, PRODUCT_COLUMN, readProduct, readRows, readWords } from "../sheets";

/** At five segments each, this stays within what is read as one document. */
const MOST_ROWS = 40_000;
const SHOWN = { lines: 100, characters: 20_000 };

export const PRICE_COLUMNS = {
  product: PRODUCT_COLUMN,
  description: DESCRIPTION_COLUMN,
  author: { title: "Author" },
  publisher: { title: "Publisher" },
  price: { title: "Price", aliases: ["RRP", "Retail price", "List price"] },
  currency: { title: "Currency" },
  from: { title: "From", aliases: ["Price from", "Start", "Start date", "Valid from"] },
  until: { title: "Until", aliases: ["Price until", "End", "End date", "Valid until"] },
  vatCode: { title: "VAT code", aliases: ["VAT"] },
  availability: { title: "Availability", aliases: ["Status"] },
  availableOn: { title: "Available on", aliases: ["Availability date", "Due"] },
};

const yesOrNo = optional(z.union([z.boolean(), z.stringbool()], "Give yes or no."));

export const publishing = between.extend({
  /** It replaces the whole catalogue, and does not only change it. */
  replacement: yesOrNo,
  /** When prices that give no date of their own start. Today by default. */
  from: optional(day),
  dateOrder: optional(z.enum(["day-first", "month-first"], "Choose day-first or month-first.")),
  preview: yesOrNo,
});

const readCode =
  (shape: RegExp, what: string) =>
  (text: string): Reading<string> =>
    shape.test(text) ? good(text.toUpperCase()) : bad(`${quote(text)} is not ${what}.`);

type Listed = Omit<PriceLine, "change">;

async function readPrices(
  content: Uint8Array | string,
  order?: "day-first" | "month-first",
): Promise<{ lines: Listed[]; findings: SheetFinding[] }> {
  const sheet = await readSheet(content, { columns: PRICE_COLUMNS, limits: { rows: MOST_ROWS } });
  const readPrice = priceReader(sheet.rows.map(({ cells }) => cells.price));
  const readDay = dateColumnReader(
    sheet.rows.flatMap(({ cells }) => [cells.from, cells.until, cells.availableOn]),
    { order },
  );
  const { rows, findings } = readRows(sheet, PRICE_COLUMNS, (cell): Listed => {
    const code = cell("product", readProduct) ?? "";
    const price = {
      price: cell("price", readPrice),
      currency: cell("currency", readCode(/^[a-z]{3}$/i, "a currency code, such as GBP")) ?? "GBP",
      from: cell("from", readDay),
      until: cell("until", readDay),
      vatCode: cell("vatCode", readCode(/^[SZEA]$/i, "S, Z, E or A")),
    };
    return {
      product: {
        [/^\d{12,13}$/.test(code) ? "gtin" : "supplierCode"]: code,
        description: cell("description", readWords(120)),
      },
      author: cell("author", readWords(80)),
      publisher: cell("publisher", readWords(40)),
      availability: cell("availability", readCode(/^[a-z\d]{2,3}$/i, "an availability code, such as NP")),
      availableOn: cell("availableOn", readDay),
      prices: price.price ? [price] : [],
    };
  });
  // A product has a row for each of its prices.
  const products = [...groupBy(rows, ({ product }) => codeKey(productCode(product))).values()];
  return { lines: products.map((same) => ({ ...same[0]!, prices: same.flatMap(({ prices }) => prices) })), findings };
}

/** Sends a spreadsheet as a price and availability file. The answer shows only the start of a long one. */
export async function publishPrices(
  ctx: Context,
  input: z.input<typeof publishing> & { content: Uint8Array | string },
): Promise<Sent> {
  authorise(ctx, "trade.work");
  const { replacement = false, preview = false, dateOrder, from: start, ...between } = parseInput(publishing, input);
  const { lines, findings } = await readPrices(input.content, dateOrder);
  const errors = findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
  if (errors.length > 0) {
    const rest =
      errors.length > 10
        ? [`There ${errors.length === 11 ? "is" : "are"} ${counted(errors.length - 10, "more fault")}.`]
        : [];
    throw new Refusal("invalid", [...errors.slice(0, 10), ...rest].join(" "));
  }
  const pair = { ...between, test: false };
  const sent = await postLetter(ctx, preview, async (work) => {
    await takeTurns(work, [pair]);
    const route = await findRoute(work.db, pair, "supplier", "tradacoms", "bic");
    const from = start ?? (await readToday(work.db, work.now));
    const title = `${replacement ? "a whole price list of" : "changes to"} ${counted(lines.length, "product")}`;
    const list = {
      kind: "price-list",
      number: "",
      replacement,
      buyer: route.buyer.party,
      supplier: route.supplier.party,
    } as const;
    return writeEdi(work, route, title, [
      { ...list, lines: lines.map((line): PriceLine => ({ ...line, from, change: replacement ? "report" : "amend" })) },
    ]);
  });
  return {
    ...sent,
    text: sent.text.slice(0, SHOWN.characters),
    documents: sent.documents.map((each) =>
      each.kind === "price-list" ? { ...each, lines: each.lines.slice(0, SHOWN.lines) } : each,
    ),
    findings: [...findings.slice(0, SHOWN.lines), ...sent.findings],
  };
}

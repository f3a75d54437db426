import type { z } from "zod";
import { showAmount } from "@/lib/formats/grammar/decimal";
import { readSheet, type SheetFinding } from "@/lib/formats/sheets";
import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/errors";
import { findItems } from "../catalogue/search-catalogue";
import { codeKey } from "../keys";
import { readToday } from "../orders/list-orders";
import {
  DESCRIPTION_COLUMN,
  priceReader,
  PRODUCT_COLUMN,
  readCount,
  readProduct,
  readRows,
  readWords,
} from "../sheets";
import { MOST_LINES } from "./fields";
import { between } from "./schemas";

/** Pasted rows with no header have their columns in this order. */
export const ORDER_LINE_COLUMNS = {
  product: PRODUCT_COLUMN,
  quantity: { title: "Quantity", aliases: ["Qty", "Copies", "Units", "Ordered"], required: true },
  unitPrice: { title: "Unit price", aliases: ["Price", "Cost", "Unit cost"] },
  description: DESCRIPTION_COLUMN,
  packSize: { title: "Pack size", aliases: ["Pack"] },
};

export interface ReadLines {
  lines: Record<keyof typeof ORDER_LINE_COLUMNS | "retailPrice", string>[];
  findings: SheetFinding[];
}

/** Reads lines for an order's form from CSV, XLSX or pasted rows, and fills their gaps from the catalogue. It stores nothing. */
export async function readOrderLines(
  ctx: Context,
  input: z.input<typeof between> & { content: Uint8Array | string },
): Promise<ReadLines> {
  authorise(ctx, "trade.work");
  const pair = { ...parseInput(between, input), test: false };
  const columns = ORDER_LINE_COLUMNS;
  const sheet = await readSheet(input.content, {
    columns,
    allowHeaderless: typeof input.content === "string",
    limits: { rows: MOST_LINES },
  });
  const readPrice = priceReader(sheet.rows.map(({ cells }) => cells.unitPrice));
  const { rows, findings } = readRows(sheet, columns, (cell) => ({
    product: cell("product", readProduct) ?? "",
    quantity: cell("quantity", readCount) ?? "",
    unitPrice: cell("unitPrice", readPrice),
    description: cell("description", readWords(80)),
    packSize: cell("packSize", readCount) ?? "",
  }));
  const items = await findItems(
    ctx.db,
    pair,
    rows.map(({ product }) => product),
    await readToday(ctx.db, ctx.clock.now()),
  );
  const lines = rows.map((row) => {
    const item = items.get(codeKey(row.product));
    const [unitPrice, retailPrice] = [row.unitPrice, item?.price?.price].map((price) =>
      price ? showAmount(price) : "",
    );
    return {
      ...row,
      unitPrice: unitPrice!,
      retailPrice: retailPrice!,
      description: row.description ?? item?.description?.slice(0, 80) ?? "",
    };
  });
  return { lines, findings };
}

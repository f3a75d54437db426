import { authorise } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { id } from "@/lib/platform/fields";
import type { CpsAmendment, CpsBillLine, CpsCancelOther, CpsFile, CpsStep } from "@/lib/platform/generated/client";
import { type CodeList, codesInWords } from "../codes";
import { readCodes } from "../lists/code-lists";
import { readClocks } from "../sandbox";
import { found } from "../site";
import { type OrderView, orderView } from "./list-orders";

export interface OrderDetail extends OrderView {
  /** Its error codes in words. */
  reasons: string;
  amendments: (CpsAmendment & { reasons: string })[];
  steps: (CpsStep & { reasons: string })[];
  file: CpsFile | null;
  cancelOther: CpsCancelOther | null;
  charges: (Omit<CpsBillLine, "pence"> & { pence: number })[];
}

/** By its ID, or by its order number, which always starts with a letter. */
export async function getOrder(ctx: Context, key: string | number): Promise<OrderDetail> {
  authorise(ctx, "cps.read");
  const { db } = ctx;
  const number = /^[A-Z]\d{7}$/i.test(String(key)) ? String(key).toUpperCase() : undefined;
  const row = await db.cpsOrder.findUnique({
    where: number ? { orderNumber: number } : { id: id.safeParse(key).data ?? 0 },
    include: { amendments: { orderBy: { position: "asc" } }, steps: { orderBy: { id: "asc" } } },
  });
  const { amendments, steps, ...order } = found(row, "order");
  const [codes, clocks, file, cancelOther, charges] = await Promise.all([
    readCodes(ctx),
    readClocks(ctx),
    db.cpsFile.findUnique({ where: { id: order.cpsFileId ?? 0 } }),
    db.cpsCancelOther.findFirst({ where: { orderId: order.id } }),
    db.cpsBillLine.findMany({ where: { orderId: order.id }, orderBy: { id: "asc" } }),
  ]);
  const explain = <Coded extends { errorCodes: number[]; codeList?: string | null }>(
    coded: Coded,
  ): Coded & { reasons: string } => ({
    ...coded,
    reasons: codesInWords(codes, (coded.codeList ?? "order") as CodeList, coded.errorCodes),
  });
  return {
    ...explain(orderView(order, clocks)),
    amendments: amendments.map(explain),
    steps: steps.map(explain),
    file,
    cancelOther,
    charges: charges.map((charge) => ({ ...charge, pence: Number(charge.pence) })),
  };
}

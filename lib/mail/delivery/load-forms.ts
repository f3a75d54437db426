import type { DeliveryForm } from "@/lib/partners/delivery-form";
import type { Database } from "@/lib/platform/context";

/** By mailbox code. A mailbox that has never had a form is left out. */
export async function loadForms(db: Database, codes: string[]): Promise<Map<string, DeliveryForm>> {
  const rows = await db.deliveryForm.findMany({
    where: { mailbox: { code: { in: [...new Set(codes)] } } },
    omit: { mailboxId: true },
    include: { mailbox: { select: { code: true } } },
  });
  return new Map(
    rows.map(({ mailbox, recordLength, padByte, ...rest }) => [
      mailbox.code,
      { ...rest, recordLength: recordLength ?? undefined, padByte: padByte ?? undefined } as DeliveryForm,
    ]),
  );
}

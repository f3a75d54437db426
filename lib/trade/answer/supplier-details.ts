import type { Database } from "@/lib/platform/context";
import { readStored, writeStored } from "@/lib/platform/settings/settings";

/** What a supplier's forms were last given, so that it is typed once. */
export interface SupplierDetails {
  ssccPrefix?: string;
  vatNumber?: string;
  address?: string[];
  postcode?: string;
}

export function recallDetails(db: Database, mailbox: string): Promise<SupplierDetails> {
  return readStored<SupplierDetails>({ db }, `supplier ${mailbox}`, {});
}

/** Returns all that is now known. */
export async function rememberDetails(db: Database, mailbox: string, given: SupplierDetails): Promise<SupplierDetails> {
  const filled = Object.entries(given).filter(([, value]) => value !== undefined);
  const details = { ...(await recallDetails(db, mailbox)), ...Object.fromEntries(filled) };
  if (filled.length > 0) await writeStored({ db }, `supplier ${mailbox}`, details);
  return details;
}

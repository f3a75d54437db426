import { BILLING_COLUMNS, ORDER_COLUMNS } from "@/lib/formats/cps";
import type { ColumnSpec } from "@/lib/formats/sheets";
import type { Permission } from "@/lib/platform/access/roles";
import type { Context } from "@/lib/platform/context";
import { importBill } from "./billing/import-bill";
import { importOrders } from "./desk/import-orders";
import { importLines, LINE_COLUMNS } from "./gateway/register";
import type { ImportReport } from "./imports";
import { CODE_COLUMNS, importCodes } from "./lists/code-lists";
import { importResellers, RESELLER_COLUMNS } from "./lists/resellers";
import { found } from "./site";

interface Importer {
  permission: Permission;
  columns: Record<string, ColumnSpec>;
  /** It checks its own input. */
  run(ctx: Context, input: never): Promise<ImportReport>;
}

const IMPORTERS = {
  orders: { permission: "cps.work", columns: ORDER_COLUMNS, run: importOrders },
  bill: { permission: "cps.work", columns: BILLING_COLUMNS, run: importBill },
  lines: { permission: "cps.work", columns: LINE_COLUMNS, run: importLines },
  codes: { permission: "cps.manage", columns: CODE_COLUMNS, run: importCodes },
  resellers: { permission: "cps.manage", columns: RESELLER_COLUMNS, run: importResellers },
} satisfies Record<string, Importer>;

export type ImportedTable = keyof typeof IMPORTERS;

export function importerFor(table: string): Importer {
  return found(Object.hasOwn(IMPORTERS, table) ? IMPORTERS[table as ImportedTable] : undefined, "import");
}

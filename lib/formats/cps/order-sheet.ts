import {
  cellFinding,
  dateColumnReader,
  readSheet,
  sheetFinding,
  type CellRemark,
  type DateOrder,
  type SheetFinding,
  type SheetOptions,
  type SheetSource,
} from "../sheets";
import type { OrderRequest } from "./order-kinds";
import { ORDER_COLUMNS, readOrderRequest, type OrderField, type OrderRequestOptions } from "./order-request";

export const ORDER_SHEET_HEADER: readonly string[] = Object.values(ORDER_COLUMNS).map(({ title }) => title);

export interface OrderSheetOptions
  extends Pick<SheetOptions<OrderField>, "worksheet" | "encoding" | "limits">, Pick<OrderRequestOptions, "defaults"> {
  dateOrder?: DateOrder;
}

export interface OrderSheetRow {
  /** As the person's spreadsheet numbers it. */
  row: number;
  /** As they were typed, for the preview. */
  cells: Record<OrderField, string>;
  /** Present only when the row has no error. */
  order?: OrderRequest;
  findings: SheetFinding[];
}

export interface OrderSheet {
  source?: SheetSource;
  rows: OrderSheetRow[];
  /** About the sheet as a whole. After an error there are no rows. */
  findings: SheetFinding[];
}

type Seen = Map<string, { row: number; order: OrderRequest }>;

function repeatRemark(seen: Seen, row: number, order: OrderRequest): CellRemark<OrderField> | undefined {
  const earlier = seen.get(order.cli);
  seen.set(order.cli, { row, order });
  if (!earlier) return undefined;
  return JSON.stringify(earlier.order) === JSON.stringify(order)
    ? { severity: "error", field: "cli", message: `This is the same order as row ${earlier.row}.` }
    : { severity: "warning", field: "cli", message: `Row ${earlier.row} has another order for this number.` };
}

/** Reads orders of any kind from CSV, XLSX or pasted rows. Pasted rows may leave out the template's header. */
export async function readOrderSheet(input: Uint8Array | string, options: OrderSheetOptions = {}): Promise<OrderSheet> {
  const { defaults, dateOrder, ...sheetOptions } = options;
  const columns = { ...ORDER_COLUMNS, kind: { ...ORDER_COLUMNS.kind, required: !defaults?.kind } };
  const sheet = await readSheet(input, { ...sheetOptions, columns, allowHeaderless: typeof input === "string" });
  const dates = sheet.rows.map(({ cells }) => cells.switchDate);
  const readSwitchDate = dateColumnReader(dates, { order: dateOrder });
  const seen: Seen = new Map();

  const rows = sheet.rows.map((sheetRow): OrderSheetRow => {
    const { row, cells } = sheetRow;
    if (sheetRow.findings.length > 0) return { row, cells, findings: sheetRow.findings };
    const { order, remarks } = readOrderRequest(cells, { defaults, readSwitchDate });
    const repeat = order && repeatRemark(seen, row, order);
    if (repeat) remarks.push(repeat);
    const findings = remarks.map((remark) => cellFinding(sheet, sheetRow, columns[remark.field].title, remark));
    return { row, cells, order: repeat?.severity === "error" ? undefined : order, findings };
  });

  const findings = [...sheet.findings];
  if (sheet.header && rows.length === 0) {
    findings.push(sheetFinding("error", "sheet.empty", "There are no orders below the header.", sheet.header));
  }
  return { source: sheet.source, rows, findings };
}

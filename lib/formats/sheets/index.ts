export { cleanCell, columnLetter, isScientific, looseKey } from "./cell";
export * from "./dates";
export * from "./money";
export * from "./read-cell";
export * from "./read-sheet";
export { SHEET_LIMITS, sheetFinding } from "./types";
export type {
  ColumnSpec,
  GridRow,
  RowPlace,
  Sheet,
  SheetFinding,
  SheetLimits,
  SheetOptions,
  SheetRow,
  SheetSource,
} from "./types";

import { FILE_TYPES } from "@/lib/formats/cps/codes";
import { ORDER_KINDS, type OrderKind } from "@/lib/formats/cps/order-kinds";

export const ROLE_WORDS = {
  cpsOperator: { label: "CPS operator", ours: "an order desk" },
  accessOperator: { label: "Access operator", ours: "an access operator" },
} as const;

/** Spaced as it is written: 01632 960123, 020 7946 0123, 0113 496 0123. */
export function formatPhone(cli: string): string {
  if (cli.length !== 11) return cli.replace(/^(\d{5})(\d{5})$/, "$1 $2");
  if (cli.startsWith("02")) return cli.replace(/^(\d{3})(\d{4})/, "$1 $2 ");
  return /^0(11|1\d1|[389])/.test(cli) ? cli.replace(/^(\d{4})(\d{3})/, "$1 $2 ") : cli.replace(/^\d{5}/, "$& ");
}

export function formatPence(pence: number): string {
  return (pence / 100).toLocaleString("en-GB", { style: "currency", currency: "GBP" });
}

export function kindLabel(kind: string): string {
  return ORDER_KINDS[kind as OrderKind].label;
}

export function fileTypeLabel(type: string): string {
  return type === "bill" ? "Bill" : (FILE_TYPES[type as keyof typeof FILE_TYPES] ?? "Not a CPS name");
}

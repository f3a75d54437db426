import { showMoney } from "@/lib/formats/grammar/decimal";

/** With commas between thousands. A finding has none, so that its figure can be looked for in the file. */
export function formatMoney(value: string, currency?: string | null): string {
  return showMoney(value, currency ?? "").replace(/\d+/, (whole) => BigInt(whole).toLocaleString("en-GB"));
}

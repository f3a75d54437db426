import type { Choice } from "./fields";

export function choicesOf(table: Record<string, string | { label: string }>, blank?: string): Choice[] {
  const choices = Object.entries(table).map(([value, words]) => ({
    value,
    label: typeof words === "string" ? words : words.label,
  }));
  return blank ? [{ value: "", label: blank }, ...choices] : choices;
}

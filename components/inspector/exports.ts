import type { ExportKind } from "@/lib/mail/files/export-content";

export const EXPORTS: { kind: ExportKind; label: string }[] = [
  { kind: "json", label: "JSON" },
  { kind: "csv", label: "Lines as CSV" },
];

/** Saves a file that was made in the browser. */
export function saveFile(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

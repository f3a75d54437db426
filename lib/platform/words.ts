import { counted } from "@/lib/formats/counted";

export { counted };

export function formatCount(count: number): string {
  return count.toLocaleString("en-GB");
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), 3);
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${["B", "KiB", "MiB", "GiB"][power]}`;
}

/** A span of time in its largest whole unit. */
export function formatSpan(milliseconds: number): string {
  const minutes = Math.max(1, Math.round(milliseconds / 60_000));
  if (minutes < 60) return counted(minutes, "minute");
  if (minutes < 48 * 60) return counted(Math.floor(minutes / 60), "hour");
  return counted(Math.floor(minutes / (24 * 60)), "day");
}

/** Another server's words, fit to store and show. */
export function oneLine(text: string, most = 500): string {
  return (text.length > most ? `${text.slice(0, most)}…` : text).replace(/[\p{Cc}\p{Cs}]+/gu, " ");
}

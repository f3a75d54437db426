import { detectLayout } from "./detect-layout";
import { looksLikeUtf7 } from "./utf7";

function isUtf8(bytes: Uint8Array, whole: boolean): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: !whole });
    return true;
  } catch {
    return false;
  }
}

/** By its mark or its look, then strict UTF-8 (which plain ASCII is), and at last Windows-1252. */
export function detectEncoding(bytes: Uint8Array, { whole = true } = {}): string {
  const layout = detectLayout(bytes);
  if (layout !== "bytes") return layout;
  if (looksLikeUtf7(bytes)) return "utf-7";
  return isUtf8(bytes, whole) ? "utf-8" : "windows-1252";
}

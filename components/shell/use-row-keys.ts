import { useEffect } from "react";

const STEPS: Record<string, number> = { j: 1, k: -1, ArrowDown: 1, ArrowUp: -1 };
const OWN_KEYS = "input:not([type=checkbox]), textarea, select, [role=dialog], [role=menu], [aria-haspopup]";

function onKey(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.ctrlKey || event.metaKey || event.altKey || target.closest(OWN_KEYS)) return;
  const row = target.closest("[data-rows] tbody tr");
  const step = STEPS[event.key];
  if (event.key === "x") row?.querySelector<HTMLElement>("[type=checkbox]")?.click();
  // Outside a table the arrows still scroll the page.
  if (!step || (!row && event.key.startsWith("Arrow"))) return;
  const rows = [...document.querySelectorAll("[data-rows] tbody tr")];
  rows[row ? rows.indexOf(row) + step : 0]?.querySelector<HTMLElement>("a, button")?.focus();
  event.preventDefault();
}

/** In any table: j and k, or the arrows, move between rows, Enter opens one, and x selects it. */
export function useRowKeys(): void {
  useEffect(() => {
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, []);
}

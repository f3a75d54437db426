import type { Script } from "./script";

export function planTradeHistory(script: Script): void {
  void script;
}

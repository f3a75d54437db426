import type { Script } from "./script";

export function planLinkHistory(script: Script): void {
  void script;
}

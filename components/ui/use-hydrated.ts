import { useSyncExternalStore } from "react";

const never = () => () => undefined;

/** False until the page's script has taken over, so that a control is not offered before it works. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}

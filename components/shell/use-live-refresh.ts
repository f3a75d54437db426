import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";

const REFRESH_EVERY_MS = 750;
const RECONNECT_MS = 3000;

/** Reads the page again whenever anything changes. Returns whether the server is in touch. */
export function useLiveRefresh(): boolean {
  const router = useRouter();
  const [lost, setLost] = useState(false);

  useEffect(() => {
    let source: EventSource | undefined;
    let pause: number | undefined;
    let reconnect: number | undefined;
    let missed = false;
    let failures = 0;

    function refresh(): void {
      // New rows would move an open menu from under the pointer, or take it away.
      missed = pause !== undefined || document.querySelector("[role=menu]") !== null;
      if (!missed) router.refresh();
      pause ??= window.setTimeout(() => {
        pause = undefined;
        if (missed) refresh();
      }, REFRESH_EVERY_MS);
    }

    async function recover(): Promise<void> {
      reconnect = window.setTimeout(connect, RECONNECT_MS);
      // An event stream does not say why it was refused. If the session has ended, a refresh goes to sign-in.
      const probe = await fetch("/api/console/find").catch(() => undefined);
      if (probe?.status === 401) refresh();
    }

    function connect(): void {
      clearTimeout(reconnect);
      source?.close();
      // A browser allows six connections to a host, so only a tab in view keeps one.
      if (document.hidden) return;
      source = new EventSource("/api/console/live");
      source.onmessage = refresh;
      source.onopen = () => {
        failures = 0;
        setLost(false);
        refresh();
      };
      source.onerror = () => {
        // The server ends each stream after a while, so one error is no fault.
        setLost(++failures > 1);
        if (source?.readyState === EventSource.CLOSED) void recover();
      };
    }

    connect();
    document.addEventListener("visibilitychange", connect);
    return () => {
      document.removeEventListener("visibilitychange", connect);
      clearTimeout(pause);
      clearTimeout(reconnect);
      source?.close();
    };
  }, [router]);

  return !lost;
}

import { isRefusal } from "@/lib/platform/errors";
import type { Switchboard } from "./guard/switchboard";
import { listen, type Listening, type Protocol } from "./listen";
import { type ListenerName, LISTENERS } from "./names";

export interface Started {
  name: ListenerName;
  port: number | null;
  /** Why it has no port. */
  fault: string | null;
}

/** Tells the console, in whichever process it runs, where a listener is. */
export async function publishListener({ hub, owner }: Switchboard, started: Started): Promise<void> {
  await hub.db
    .$executeRaw`DELETE FROM listener_port WHERE pg_try_advisory_xact_lock_shared(hashtextextended(owner, 0))`;
  await hub.db.listenerPort.create({ data: { owner, ...started } });
  hub.live.announce();
}

/**
 * A port that the operator set must be had. A default one that is taken, perhaps by a second installation, costs
 * only that listener, and the console says so.
 */
export async function startListeners(
  board: Switchboard,
  protocols: Protocol[],
): Promise<{ started: Started[]; close(): void }> {
  const open: Listening[] = [];
  const close = (): void => open.forEach((listening) => listening.close());
  const started: Started[] = [];
  for (const protocol of protocols) {
    const { name } = protocol;
    const chosen = board.hub.config.listenerPorts[name];
    try {
      open.push(await listen(board, protocol, chosen ?? LISTENERS[name].port));
      started.push({ name, port: open.at(-1)!.port, fault: null });
    } catch (error) {
      if (chosen === undefined && isRefusal(error)) started.push({ name, port: null, fault: error.message });
      else {
        close();
        throw error;
      }
    }
  }
  for (const each of started) await publishListener(board, each);
  return { started, close };
}
